package na

import (
	"slices"
	"strings"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (u *unit) checkClass(class *ir.Class) {
	if problem := u.classes.Of(class.Symbol).Problem; problem != "" {
		u.unsupported(class, "%s", problem)
	}
	for _, method := range class.Methods {
		switch name := method.Symbol.Name; name {
		case "__getattribute__", "__delattr__", "__init_subclass__":
			u.unsupported(method, "the method %s", name)
		}
	}
}

// checkFilled refuses a class that could leave out a field which the code of its base takes for granted.
func (u *unit) checkFilled(class *ir.Class) {
	for _, field := range u.classes.Of(class.Symbol).Fields {
		if name := field.Var.Name; !field.Lazy && !u.flow.Fills(class.Symbol, name) {
			u.unsupported(class, "a constructor that may leave %s.%s without a value", field.Var.Class.Name, name).
				Help = "call super.init, or assign the field, before anything else uses self"
		}
	}
}

// defineClass defines the descriptor of a class, an enum or a C struct.
func (u *unit) defineClass(class *ir.Class) {
	symbol := class.Symbol
	var d descriptor
	switch symbol.Kind {
	case types.EnumKind:
		d = u.describeEnum(class)
	case types.StructKind:
		d = u.describeStruct(class)
	default:
		d = u.describeObject(class)
	}
	d.name, d.module, d.methods = symbol.Name, symbol.Module.Name, u.dynamicMethods(class)
	if u.Sealed {
		d.module = "__main__" // as Python calls the module that nothing imports
	}
	u.out.DefineConstant(layout.ClassSymbol(symbol), u.linkage(), u.encode(d))
}

func (u *unit) describeEnum(class *ir.Class) descriptor {
	d := descriptor{kind: "JAC_ENUM", storage: layout.Word}
	if valueType := class.Symbol.ValueType; valueType != nil {
		d.base = u.boxDescriptor(valueType)
	}
	for _, object := range class.Symbol.Members {
		member, ok := object.(*types.EnumMember)
		if !ok {
			continue
		}
		literal, t := u.constant(member.Value.Value)
		place := u.out.DefineConstant("", llvm.Internal, stored(literal))
		d.members = append(d.members, llvm.Struct(u.out.CString(member.Name), u.descriptor(t), place))
	}
	return d
}

func (u *unit) describeObject(class *ir.Class) descriptor {
	symbol := class.Symbol
	c := u.classes.Of(symbol)
	u.checkFilled(class)
	d := descriptor{kind: "JAC_OBJECT", storage: layout.Pointer, family: c.Family, size: layout.AlignUp(c.Size, 8)}
	var slots []types.Type
	for _, v := range symbol.Fields() {
		field := c.Field(v.Name)
		slots = append(slots, field.Var.Type)
		d.fields = append(d.fields, describeField(u.out.CString(v.Name), u.descriptor(field.Var.Type), field.Offset, field.SetOffset, 0))
	}
	if d.flags = objectFlags(slots); c.Family != layout.Plain {
		d.flags = rt.Constant("JAC_CYCLIC")
	}
	if slices.ContainsFunc(symbol.MRO(), func(c *types.Class) bool { return c.Archetype != syntax.ClassKind && !c.IsBuiltin() }) {
		d.flags |= rt.Constant("JAC_SHOWS_FIELDS")
	}
	for _, base := range symbol.Bases {
		d.others = append(d.others, u.descriptor(base))
	}
	if len(d.others) > 0 {
		d.base, d.others = d.others[0], d.others[1:]
	}
	d.table = u.methodTable(class, c)
	return d
}

// dynamicMethods returns the jac_methods of a class. With several bases, it lists the inherited ones too,
// so that the runtime need not know the order of resolution.
func (u *unit) dynamicMethods(class *ir.Class) []llvm.Const {
	var methods []*types.Func
	for _, method := range class.Methods {
		methods = append(methods, method.Symbol)
	}
	if symbol := class.Symbol; len(symbol.Bases) > 1 {
		for _, base := range symbol.MRO()[1:] {
			methods = append(methods, slices.DeleteFunc(layout.VirtualMethods(base), func(method *types.Func) bool {
				return base.IsBuiltin() || layout.Resolve(symbol, method) != method
			})...)
		}
	}
	var table []llvm.Const
	for _, method := range methods {
		if name, role := method.MemberName(), layout.RoleOf(method); method.HasReceiver() && u.isSought(name, role) {
			table = append(table, llvm.Struct(u.out.CString(name), u.entry(method, u.codeOf(method)), i32(int(role))))
		}
	}
	return table
}

// isSought reports whether the runtime could be asked for a method by its name.
func (u *unit) isSought(name string, role layout.Role) bool {
	if role == layout.Deleter || name == "__init__" {
		return false
	}
	return u.uses.anyMember || u.uses.memberNames[name] || role == layout.Getter || strings.HasPrefix(name, "__")
}

// methodTable returns the words that follow a class's descriptor.
func (u *unit) methodTable(class *ir.Class, c *layout.Class) []llvm.Const {
	word := func(n int) llvm.Const { return llvm.Int(u.word(), int64(n)) }
	var table, directory []llvm.Const
	for _, section := range c.Sections {
		if u.classes.Roams(section.Owner) {
			directory = append(directory, llvm.Struct(u.descriptor(section.Owner.Self()), word(section.Offset)))
		}
		for _, method := range section.Methods {
			table = append(table, u.override(class, method))
		}
		for _, v := range section.Fields {
			field, expected := c.Field(v.Name), u.classes.Of(section.Owner).Field(v.Name)
			if !types.Identical(field.Var.Type, expected.Var.Type) || field.Lazy != expected.Lazy {
				u.unsupported(class, "two bases that declare the field %s differently", v.Name)
			}
			table = append(table, word(field.Offset), word(field.SetOffset))
		}
	}
	return slices.Insert(table, 0, u.array(directory))
}

// findSection returns the address of a class's section in the table of an object that is an instance of it.
func (f *function) findSection(object llvm.Value, owner *types.Class) llvm.Value {
	search := f.helper(".section", llvm.Ptr, []llvm.Type{llvm.Ptr, llvm.Ptr}, func(h *function) llvm.Value {
		descriptor, row := h.Param(0), llvm.StructOf(llvm.Ptr, h.word())
		directory := h.Load(llvm.Ptr, h.At(descriptor, h.classes.DescriptorSize()), tagHeader)
		index := h.newCounter(i64(0))
		h.loop(nil, nil, func(stopUnless func(llvm.Value)) {
			stopUnless(h.Compare(llvm.NE, h.Load(llvm.Ptr, h.Index(row, directory, index.get()), tagHeader), h.Param(1)))
		}, index.increment)
		offset := h.Load(h.word(), h.At(h.Index(row, directory, index.get()), h.classes.PointerSize), tagHeader)
		return h.Index(llvm.I8, descriptor, offset)
	})
	return f.Call(search, f.descriptorOf(object), f.descriptor(owner.Self()))
}

// override returns the code that a call of method runs on an instance of the class.
func (u *unit) override(class *ir.Class, method *types.Func) llvm.Const {
	actual := layout.Resolve(class.Symbol, method)
	switch {
	case actual == nil || actual.Intrinsic != "":
		u.unsupported(class, "%s hiding the method %s.%s with another kind of member", class.Symbol.Name, method.Class.Name, method.Name)
		return llvm.Null
	case layout.CallableAs(actual.Sig, method.Sig):
		return llvm.AddressOf(u.codeOf(actual))
	}
	name := actual.Key() + " as " + method.Key()
	return u.once(name, func() llvm.Const {
		f := u.define(u.declare(name, receiverOf(method), method.Sig), llvm.Internal)
		f.at = class.Span
		f.forward(method, actual)
		return llvm.AddressOf(f.Func)
	})
}

// forward generates a function with the signature of method that calls an override with another.
func (f *function) forward(method, actual *types.Func) {
	args, result := f.arguments(method.Sig), method.Sig.Result
	wanted := layout.ParamTypes(actual.Sig)
	var returned value
	if slices.EqualFunc(method.Sig.Params, actual.Sig.Params, func(a, b *types.Param) bool { return a.Collects() == b.Collects() }) {
		for i, t := range wanted {
			args[i+1] = f.hold(f.convert(args[i+1], t))
		}
		returned = f.callFunc(actual, args)
		f.releaseTo(nil)
	} else {
		// The entry fills in defaults, or raises TypeError as Python would.
		out := slot{address: f.Slot(boxType), typ: types.Any}
		f.CallAddress(f.entry(actual, f.codeOf(actual)), llvm.Void, args[0].v, f.boxedArray(args[1:]), i64(len(args)-1), out.address)
		f.checkPending()
		returned = f.read(out)
		returned.owned = true
		if slices.ContainsFunc(method.Sig.Params, (*types.Param).Collects) {
			f.unsupported(f.at, "an override of %s.%s that takes *args or **kwargs differently", method.Class.Name, method.Name)
		}
	}
	if !layout.HasResult(result) {
		f.release(returned)
		f.finish(result)
		return
	}
	f.finishWith(f.own(f.convert(returned, result)))
}
