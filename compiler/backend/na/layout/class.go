package layout

import (
	"fmt"
	"slices"

	"rules_jac/compiler/sema/types"
)

// Family is the runtime's struct that an object starts with. The numbers are those of jac_family.
type Family uint8

// The families.
const (
	Plain Family = iota
	Exception
	Node
	Edge
	Walker
	File
)

var (
	families = map[string]Family{
		"BaseException": Exception, "Node": Node, "Edge": Edge, "Walker": Walker, "File": File, "BinaryFile": File,
	}
	familyWords = [...]int{Plain: 0, Exception: 3, Node: 1, Edge: 3, Walker: 2, File: 0}
)

// Class is the layout of a class's objects and of the table that follows its descriptor.
//
// Both begin as those of the primary base do. The table has a section for each ancestor and for the
// class itself, with the code that each of its methods resolves to and, for a mixin, where its fields lie.
type Class struct {
	Symbol   *types.Class
	Family   Family
	Size     int
	Fields   []*Field
	Sections []*Section
	Problem  string // why the class cannot be compiled, or ""

	words int // in the table, whose first word points to a directory of the sections
}

// Field is where an object keeps a variable.
type Field struct {
	Var       *types.Var // the first declaration, whose type the slot has
	Offset    int
	SetOffset int  // of a byte that tells whether it has a value; 0 if the slot itself tells, or it always has
	Lazy      bool // it can be read before it has a value
}

// Section is the part of a table that belongs to one class.
type Section struct {
	Owner   *types.Class
	Offset  int // from the start of the descriptor
	Methods []*types.Func
	Fields  []*types.Var // after the methods, two words each: Field.Offset and Field.SetOffset
}

// Classes lays out classes, and knows what can be proved about their subclasses.
type Classes struct {
	Target
	sealed  map[*types.Class]bool // these have no subclasses but each other
	layouts map[*types.Class]*Class

	sealedHeirs heirs
	exported    map[*types.Module]heirs
	mixins      map[*types.Class]bool
}

// heirs gives each class its subclasses among some classes, after the class itself.
type heirs map[*types.Class][]*types.Class

func heirsAmong(classes []*types.Class) heirs {
	all := heirs{}
	for _, class := range classes {
		for _, base := range class.MRO()[1:] {
			if all[base] == nil {
				all[base] = []*types.Class{base}
			}
			all[base] = append(all[base], class)
		}
	}
	return all
}

// NewClasses returns the layouts for a target. sealed holds all the classes of a module that nothing imports.
func NewClasses(target Target, sealed []*types.Class) *Classes {
	cs := &Classes{
		Target: target, sealed: map[*types.Class]bool{}, layouts: map[*types.Class]*Class{},
		sealedHeirs: heirsAmong(sealed), exported: map[*types.Module]heirs{}, mixins: map[*types.Class]bool{},
	}
	for _, class := range sealed {
		cs.sealed[class] = true
	}
	return cs
}

func (cs *Classes) isSealed(c *types.Class) bool { return cs.sealed[c] }

// Of returns the layout of a class.
func (cs *Classes) Of(symbol *types.Class) *Class {
	if cs.layouts[symbol] == nil {
		cs.layouts[symbol] = cs.layOut(symbol)
	}
	return cs.layouts[symbol]
}

func (cs *Classes) layOut(symbol *types.Class) *Class {
	c := &Class{Family: familyOf(symbol), words: 1}
	c.Size = cs.Word(familyWords[c.Family])
	if primary := primaryBase(symbol); primary != nil && !primary.IsBuiltin() {
		*c = *cs.Of(primary)
		c.Fields, c.Sections = slices.Clone(c.Fields), slices.Clone(c.Sections)
	}
	c.Symbol = symbol
	for _, class := range slices.Backward(symbol.MRO()) {
		switch {
		case class.IsBuiltin():
			c.checkBuiltinBase(class)
		case c.Section(class) == nil:
			if class != symbol && !cs.Roams(class) {
				c.Problem = fmt.Sprintf("%s as a second base, as it has fields and comes from another module", class.Name)
			}
			cs.include(c, class)
		}
	}
	return c
}

func (c *Class) checkBuiltinBase(base *types.Class) {
	if family := familyOf(base); base.Kind != types.ObjectKind && c.Symbol.Kind == types.ObjectKind || family == File {
		c.Problem = "a subclass of " + base.Name
	} else if family != c.Family && family != Plain {
		c.Problem = "a class that inherits from two kinds of built-in class"
	}
}

// include adds the fields and the section of the class itself or of one of its ancestors.
func (cs *Classes) include(c *Class, class *types.Class) {
	section := &Section{Owner: class, Offset: cs.DescriptorSize() + c.words*cs.PointerSize, Methods: VirtualMethods(class)}
	for _, v := range ownFields(class) {
		if c.Field(v.Name) == nil {
			c.Fields = append(c.Fields, cs.placeField(c, v))
		}
		if cs.isMixin(class) {
			section.Fields = append(section.Fields, v)
		}
	}
	c.Sections = append(c.Sections, section)
	c.words += len(section.Methods) + 2*len(section.Fields)
}

func (cs *Classes) placeField(c *Class, v *types.Var) *Field {
	field := &Field{Var: v, Lazy: cs.isLazy(v)}
	field.Offset, c.Size = cs.Place(c.Size, v.Type)
	if field.Lazy && !ShowsUnset(v.Type) {
		field.SetOffset, c.Size = c.Size, c.Size+1
	}
	return field
}

// ShowsUnset reports whether zero bytes are no value of the type, so that a slot needs no flag beside it.
func ShowsUnset(t types.Type) bool {
	return StorageOf(t) == Boxed || StorageOf(t) == Pointer && Optional(t) == nil
}

// HoldsReferences reports whether an object of the class can refer to another.
func (c *Class) HoldsReferences() bool {
	return c.Family != Plain || slices.ContainsFunc(c.Fields, func(field *Field) bool { return Counted(field.Var.Type) })
}

// Field returns the field of this name, or nil.
func (c *Class) Field(name string) *Field {
	for _, field := range c.Fields {
		if field.Var.Name == name {
			return field
		}
	}
	return nil
}

// Section returns the section that belongs to a class, or nil.
func (c *Class) Section(owner *types.Class) *Section {
	for _, section := range c.Sections {
		if section.Owner == owner {
			return section
		}
	}
	return nil
}

// Roams reports whether a class can be a second base, so that code must look its section up.
func (cs *Classes) Roams(c *types.Class) bool {
	if cs.isMixin(c) {
		return true
	}
	return !cs.isSealed(c) && familyOf(c) == Plain && len(c.Fields()) == 0
}

// isMixin reports whether a class of c's own module inherits c other than through its primary base.
func (cs *Classes) isMixin(c *types.Class) bool {
	if _, known := cs.mixins[c]; !known {
		cs.mixins[c] = slices.ContainsFunc(cs.subclassesAtHome(c), func(sub *types.Class) bool {
			return sub != c && len(sub.Bases) > 1 && !types.IsSubclass(primaryBase(sub), c)
		})
	}
	return cs.mixins[c]
}

// primaryBase returns the base that cannot move: the one with a built-in struct, or else the first with fields.
func primaryBase(c *types.Class) *types.Class {
	var best *types.Class
	bestRank := -1
	for _, base := range c.Bases {
		rank := 0
		if familyOf(base.Class) != Plain {
			rank += 4
		}
		if len(c.Bases) > 1 && len(base.Class.Fields()) > 0 {
			rank++
			if base.Class.Module != c.Module {
				rank++
			}
		}
		if rank > bestRank {
			best, bestRank = base.Class, rank
		}
	}
	return best
}

func familyOf(c *types.Class) Family {
	if family, ok := families[c.Name]; ok && c.IsBuiltin() {
		return family
	}
	for _, base := range c.Bases {
		if family := familyOf(base.Class); family != Plain {
			return family
		}
	}
	return Plain
}

func ownFields(c *types.Class) []*types.Var {
	var fields []*types.Var
	for _, member := range c.Members {
		if v, ok := member.(*types.Var); ok && v.Kind == types.FieldVar {
			fields = append(fields, v)
		}
	}
	return fields
}

// isLazy reports whether a constructor that the field's module can see may leave it without a value.
func (cs *Classes) isLazy(v *types.Var) bool {
	return slices.ContainsFunc(cs.subclassesAtHome(v.Class), func(c *types.Class) bool { return MayOmit(c, v.Name) })
}

// MayOmit reports whether it is up to the program's own code to give a field of a new instance its value.
func MayOmit(c *types.Class, name string) bool {
	field, ok := c.Lookup(name).(*types.Var)
	if !ok || field.Kind != types.FieldVar || field.Postinit {
		return true
	}
	init, _ := c.Lookup("__init__").(*types.Func)
	return field.Default == nil && (init == nil || !init.Synthetic || !types.IsSubclass(init.Class, field.Class))
}

// VirtualMethods returns the methods and accessors that a class declares and a subclass can override.
func VirtualMethods(c *types.Class) []*types.Func {
	var methods []*types.Func
	for _, member := range c.Members {
		name := member.Declaration().Name
		for role := Method; role <= Deleter; role++ {
			if f := inRole(member, role); f != nil && f.HasReceiver() && name != "__init__" && c.Own(name) == member {
				methods = append(methods, f)
			}
		}
	}
	return methods
}

// Resolve returns what a call of method runs on an instance of c, or nil if c hides it with something else.
func Resolve(c *types.Class, method *types.Func) *types.Func {
	if found := inRole(c.Lookup(method.MemberName()), RoleOf(method)); found != nil && found.HasReceiver() {
		return found
	}
	return nil
}

// subclassesAtHome returns c and the subclasses that all who see c know of: those that its module exports.
func (cs *Classes) subclassesAtHome(c *types.Class) []*types.Class {
	known := cs.sealedHeirs
	if !cs.isSealed(c) {
		if cs.exported[c.Module] == nil {
			cs.exported[c.Module] = heirsAmong(classesAmong(c.Module.Members))
		}
		known = cs.exported[c.Module]
	}
	if known[c] == nil {
		return []*types.Class{c}
	}
	return slices.Clip(known[c])
}

func classesAmong(members []types.Object) []*types.Class {
	var found []*types.Class
	for _, member := range members {
		if class, ok := member.(*types.Class); ok {
			found = append(append(found, class), classesAmong(class.Members)...)
		}
	}
	return found
}

// Subclasses returns c and the subclasses that are known, and whether there can be no others.
func (cs *Classes) Subclasses(c *types.Class) (known []*types.Class, all bool) {
	return cs.subclassesAtHome(c), cs.isSealed(c) || c.Kind != types.ObjectKind
}

// Overrides returns what a call of method can run on a receiver of class c, and whether that is all.
// A nil among them is a class that hides the method.
func (cs *Classes) Overrides(c *types.Class, method *types.Func) (found []*types.Func, all bool) {
	if c.Lookup(method.MemberName()) == nil {
		return []*types.Func{method}, true // made up by lowering, and never overridden
	}
	classes, all := cs.Subclasses(c)
	seen := map[*types.Func]bool{}
	for _, class := range classes {
		if f := Resolve(class, method); !seen[f] {
			seen[f], found = true, append(found, f)
		}
	}
	return found, all
}

// Lacks reports whether no instance of c has any of the methods.
func (cs *Classes) Lacks(c *types.Class, methods ...string) bool {
	classes, all := cs.Subclasses(c)
	for _, class := range classes {
		if slices.ContainsFunc(methods, func(name string) bool { return class.Lookup(name) != nil }) {
			return false
		}
	}
	return all
}
