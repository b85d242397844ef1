package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) enum(decl *syntax.Enum) {
	symbol := f.info.Decls[decl].(*types.Class)
	seen := map[any]bool{}
	for _, member := range membersOf(symbol.Self()) {
		value := member.Value.Value
		if data, ok := value.([]byte); ok {
			value = [1]string{string(data)}
		}
		switch {
		case !member.Value.Constant:
			f.unsupported(member.At, "an enum member whose value is not a number or a string")
		case seen[value]:
			f.unsupported(member.At, "two enum members with one value")
		}
		seen[value] = true
	}
	f.class(decl.Span, symbol, decl.Decorators, decl.Body)
}

func membersOf(enum types.Type) []*types.EnumMember { return types.ClassOf(enum).EnumMembers() }

func (f *function) enumRef(member *types.EnumMember) ir.Expr {
	return &ir.EnumRef{Typed: f.typed(member.Class.Self()), Member: member}
}

func (f *function) enumMembers(enum types.Type) ir.Expr {
	f.reach(types.ClassOf(enum))
	var items []ir.Expr
	for _, member := range membersOf(enum) {
		items = append(items, f.enumRef(member))
	}
	return f.make(builtins.ListOf(enum), items...)
}

// enumPart is x.name or x.value.
func (f *function) enumPart(x ir.Expr, part string) ir.Expr {
	if part == "name" {
		return f.intrinsic("enum_name", types.Str, x)
	}
	return f.enumValue(x)
}

func (f *function) enumValue(x ir.Expr) ir.Expr {
	if known, ok := x.(*ir.EnumRef); ok {
		return f.literal(known.Member.Value.Value)
	}
	members := membersOf(x.Type())
	if len(members) == 0 {
		return f.cannot("the value of an enum without members")
	}
	first, consecutive := members[0].Value.Value.(int64)
	values := make([]ir.Expr, len(members))
	for i, member := range members {
		values[i] = f.literal(member.Value.Value)
		consecutive = consecutive && member.Value.Value == any(first+int64(i))
	}
	ordinal := f.intrinsic("enum_ordinal", types.Int, x)
	if consecutive {
		return f.intOp(syntax.Add, ordinal, f.literal(first))
	}
	return f.pick(f.hold(ordinal), 0, values, types.NewUnion(typesOf(values)...))
}

// pick gives values[index-low], by halves.
func (f *function) pick(index ir.Expr, low int, values []ir.Expr, t types.Type) ir.Expr {
	if len(values) == 1 {
		return values[0]
	}
	half := len(values) / 2
	below := f.relation(syntax.Less, index, f.integer(low+half))
	return f.choose(t, below, f.pick(index, low, values[:half], t), f.pick(index, low+half, values[half:], t))
}

// findMember gives the member of enum for which part equals wanted, or runs missing.
func (f *function) findMember(enum types.Type, part string, wanted ir.Expr, missing func()) ir.Expr {
	found := f.ref(f.newTemp(enum))
	f.block(func(stop func()) {
		f.itemsOf(f.enumMembers(enum)).each(f, func(member ir.Expr, _ *ir.Label) {
			f.when(f.truth(f.compare(syntax.Eq, f.enumPart(member, part), wanted)), func() {
				f.store(found, member)
				stop()
			})
		})
		missing()
	})
	return found
}

func (f *function) enumByValue(enum types.Type, value ir.Expr) ir.Expr {
	if types.Identical(value.Type(), enum) {
		return value
	}
	value = f.hold(value)
	return f.findMember(enum, "value", value, func() {
		f.raise("ValueError", f.concat(f.intrinsic("repr", types.Str, value), f.str(" is not a valid "+types.ClassOf(enum).Name)))
	})
}

func (f *function) enumByName(enum types.Type, name ir.Expr) ir.Expr {
	name = f.hold(name)
	return f.findMember(enum, "name", name, func() { f.raise("KeyError", name) })
}
