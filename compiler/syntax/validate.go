package syntax

import (
	"slices"

	"rules_jac/compiler/diag"
)

// Validate reports what the grammar allows but the language does not, and gives warnings.
// It needs nothing but the file, which must have parsed without errors.
func Validate(file *File) diag.List {
	v := validator{List: slices.Clone(file.flaws), placed: map[Node]bool{}}
	Inspect(file, v.visit)
	return v.Sorted()
}

type validator struct {
	diag.List
	placed map[Node]bool // the starred nodes that stand where they may
}

func (v *validator) visit(node Node) bool {
	switch n := node.(type) {
	case *Signature:
		v.parameters(n.Params)
	case *Call:
		v.arguments(n.Args)
	case *Filter:
		v.filter(n)
	case *Filtered:
		if n.Filter.Type == nil && n.Filter.Tests == nil {
			v.Add(n.Filter, codeFilter, "this filter tests nothing")
		}
	case *Try:
		if n.Handlers == nil && (n.Else != nil || n.Finally == nil && n.Awaiting == nil) {
			v.Add(n, codeBareTry, "this 'try' has no 'except'")
		}
	case *Match:
		v.match(n)
	case Pattern:
		v.pattern(n)
	}
	v.targets(node)
	v.stars(node)
	return true
}

func (v *validator) targets(node Node) {
	switch n := node.(type) {
	case *Assign:
		for _, target := range n.Targets {
			if n.Type != nil {
				v.singleTarget(target, "give a type to")
			} else {
				v.target(target)
			}
		}
	case *AugAssign:
		v.singleTarget(n.Target, "update")
	case *For:
		v.target(n.Target)
	case *Clause:
		v.target(n.Target)
	case *With:
		for _, item := range n.Items {
			if item.Target != nil {
				v.target(item.Target)
			}
		}
	case *Walrus:
		if _, ok := n.Target.(*Name); !ok {
			v.Add(n.Target, codeWalrusTarget, "':=' can only assign to a name")
		}
	}
}

// singleTarget requires a place that holds one value.
func (v *validator) singleTarget(target Expr, verb string) {
	switch target.(type) {
	case *Name, *Attr, *Index, *BadExpr:
	default:
		v.Add(target, codeBadTarget, "cannot %s this: it is not a name, an attribute or an item", verb)
	}
}

func (v *validator) target(target Expr) {
	var items []Expr
	switch t := target.(type) {
	case *TupleLit:
		items = t.Items
	case *ListLit:
		items = t.Items
	case *Starred: // reported as misplaced
	default:
		v.singleTarget(target, "assign to")
	}
	stars := 0
	for _, item := range items {
		if starred, ok := item.(*Starred); ok {
			if item, stars = starred.X, stars+1; stars == 2 {
				v.Add(starred, codeBadStar, "only one target can take the rest")
			}
		}
		v.target(item)
	}
}

// stars reports a starred expression that is not an item of a container.
func (v *validator) stars(node Node) {
	var items []Expr
	switch n := node.(type) {
	case *ListLit:
		items = n.Items
	case *TupleLit:
		items = n.Items
	case *SetLit:
		items = n.Items
	case *Index:
		items = []Expr{n.Index}
	case *Param:
		items = []Expr{n.Type}
	case *Starred:
		if n.Double {
			v.Add(n, codeBadStar, "'**' can only spread into a dict or a call")
		} else if !v.placed[n] {
			v.Add(n, codeBadStar, "'*' can only spread into a list, a tuple, a set or a call")
		}
	}
	for _, item := range items {
		if _, ok := item.(*Starred); ok {
			v.placed[item] = true
		}
	}
}

// nameSet finds the names that repeat.
type nameSet map[string]bool

func (s nameSet) repeats(name *Name) bool {
	seen := s[name.ID]
	s[name.ID] = true
	return seen
}

func (v *validator) parameters(params []*Param) {
	names, defaulted := nameSet{}, false
	for i, param := range params {
		switch name := param.Name.ID; {
		case names.repeats(param.Name):
			v.Add(param.Name, codeRepeatedParam, "there is already a parameter named '%s'", name)
		case i > 0 && params[i-1].Kind == Keywords:
			v.Add(param, codeParamOrder, "no parameter can follow '**%s'", params[i-1].Name.ID)
		case param.Default != nil && (param.Kind == Variadic || param.Kind == Keywords):
			v.Add(param.Default, codeParamOrder, "'%s' takes the remaining arguments and cannot have a default", name)
		case param.Default != nil:
			defaulted = true
		case defaulted && param.Kind <= Ordinary:
			v.Add(param, codeRequiredAfterDefault, "'%s' has no default, though a parameter before it has one", name).
				Help = "give it a default, or move it to the front"
			defaulted = false
		}
	}
}

func (v *validator) arguments(args []*Arg) {
	names, spreadKeywords := nameSet{}, false
	for _, arg := range args {
		switch {
		case arg.Name != nil:
			if names.repeats(arg.Name) {
				v.Add(arg.Name, codeRepeatedArgument, "the argument '%s' is given twice", arg.Name.ID)
			}
		case arg.Stars == 2:
			spreadKeywords = true
		case spreadKeywords, arg.Stars == 0 && len(names) > 0:
			v.Add(arg, codeArgumentOrder, "a positional argument cannot follow keyword arguments")
			return
		}
	}
}

func (v *validator) filter(filter *Filter) {
	for _, test := range filter.Tests {
		if compare, ok := test.(*Compare); ok {
			if _, ok := compare.Operands[0].(*Name); ok {
				continue
			}
		}
		v.Add(test, codeFilter, "a filter compares a field with a value, as in 'age > 18'").
			Help = "a type comes after a colon, as in '[?:Person]'; other tests need a comprehension"
	}
}

func (v *validator) match(match *Match) {
	switch {
	case match.Cases != nil:
	case match.FallsThrough:
		v.Add(match, codeEmptySwitch, "this 'switch' has no case")
	default:
		v.Add(match, codeEmptyMatch, "this 'match' has no case")
	}
	for i, arm := range match.Cases {
		capture, ok := arm.Pattern.(*CapturePattern)
		if ok && capture.Pattern == nil && arm.Guard == nil && !match.FallsThrough && i < len(match.Cases)-1 {
			d := v.Add(capture, codeBadPattern, "this pattern matches everything, so the cases after it never run")
			if capture.Name != nil {
				d.Help = "a bare name takes the value; to compare with a constant, use a dotted name or a guard"
			}
		}
	}
}

func (v *validator) pattern(pattern Pattern) {
	switch n := pattern.(type) {
	case *ValuePattern:
		v.patternValue(n.Value)
	case *MappingPattern:
		for _, key := range n.Keys {
			v.patternValue(key)
		}
	case *SequencePattern:
		stars := 0
		for _, item := range n.Items {
			if _, ok := item.(*StarPattern); ok {
				if stars++; stars == 2 {
					v.Add(item, codeBadStar, "only one pattern can take the rest")
				}
			}
		}
	case *ClassPattern:
		names := nameSet{}
		for _, name := range n.Names {
			if names.repeats(name) {
				v.Add(name, codeBadPattern, "the attribute '%s' is matched twice", name.ID)
			}
		}
	}
}

func (v *validator) patternValue(value Expr) {
	switch n := value.(type) {
	case *Name:
		v.Add(n, codeBadPattern, "'%s' is a keyword and cannot take the value", n.ID).
			Help = "to match a type, write '" + n.ID + "()'"
	case *Unary:
		switch n.X.(type) {
		case *IntLit, *FloatLit:
		default:
			v.Add(n, codeBadPattern, "only a number can be negated in a pattern")
		}
	case *FString, *EllipsisLit:
		v.Add(n, codeBadPattern, "this cannot be a pattern: compare it in a guard")
	}
}
