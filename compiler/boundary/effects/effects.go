// Package effects finds the server functions and walkers that only read, whose answers a client may keep.
//
// Like the server backend it reads syntax alone, one module at a time. Whatever it cannot see
// through, such as a call into another module, counts as writing.
package effects

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

var (
	pureFunctions = strings.Fields(`abs all any ascii bin bool bytes chr dict divmod enumerate filter float format frozenset
		getattr hasattr hex int isinstance jid jobj len list map max min oct ord pow range repr reversed round set sorted str sum
		tuple type zip Exception KeyError LookupError PermissionError RuntimeError TypeError ValueError`)
	callers = strings.Fields("filter map max min sorted sort") // they call an argument
	queries = strings.Fields(`capitalize casefold center copy count decode difference encode endswith find format get index
		intersection isalnum isalpha isdigit islower isspace issubset isupper items join keys ljust lower lstrip partition
		removeprefix removesuffix replace rfind rjust rsplit rstrip split splitlines startswith strip title union upper values zfill`)
	mutators = strings.Fields("add append clear discard extend insert pop remove reverse setdefault sort update")
)

// Readers returns the sorted names of a module's server functions and walkers that change nothing
// and depend on nothing but their arguments and the program's state. For a walker that holds only
// if no node or edge that it meets has abilities.
func Readers(elements []modules.Element) []string {
	a := analysis{declared: map[string]syntax.Stmt{}, opaque: map[string]bool{}, writes: map[string]bool{}, uses: map[string][]string{}}
	for _, element := range elements {
		if element.Home() != syntax.Client && !element.TestOnly && !a.declare(element) {
			return nil
		}
	}
	for name, decl := range a.declared {
		a.survey(name, decl)
	}
	var readers []string
	writers := a.writers()
	for _, name := range slices.Sorted(maps.Keys(a.declared)) {
		class, isClass := a.declared[name].(*syntax.Archetype)
		_, isFunc := a.declared[name].(*syntax.Func)
		if (isFunc || isClass && class.Kind == syntax.WalkerKind) && !writers[name] {
			readers = append(readers, name)
		}
	}
	return readers
}

type analysis struct {
	declared map[string]syntax.Stmt
	opaque   map[string]bool // the other top-level names
	hasMath  bool
	writes   map[string]bool     // by its own statements
	uses     map[string][]string // the declarations that it may run
}

// declare records the names that an element binds. It returns false if they cannot be known.
func (a *analysis) declare(element modules.Element) bool {
	add := func(name *syntax.Name) {
		a.opaque[name.ID] = a.opaque[name.ID] || a.declared[name.ID] != nil || element.Space != syntax.Server
		a.declared[name.ID] = element.Stmt
	}
	switch s := element.Stmt.(type) {
	case *syntax.Func:
		add(s.Name)
	case *syntax.Archetype:
		add(s.Name)
	case *syntax.Enum:
		add(s.Name)
	case *syntax.InlinePython:
		return false
	case *syntax.Import:
		if len(s.Modules) == 1 && s.Modules[0].Text() == "math" {
			a.hasMath = true
			break
		}
		syntax.Inspect(s, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok {
				a.opaque[name.ID] = true
			}
			return true
		})
		return !s.Include
	default:
		for name := range bindings(s) {
			a.opaque[name] = true
		}
	}
	return true
}

// writers returns the declarations that may write, themselves or through those that they run.
func (a *analysis) writers() map[string]bool {
	users, found := map[string][]string{}, map[string]bool{}
	var pending []string
	for name := range a.declared {
		for _, used := range a.uses[name] {
			users[used] = append(users[used], name)
		}
		if a.writes[name] || a.opaque[name] {
			pending = append(pending, name)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if name := pending[0]; !found[name] {
			found[name], pending = true, append(pending, users[name]...)
		}
	}
	return found
}

// placeName spells a variable or a field of self, and is empty for anything else.
func placeName(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Name:
		return e.ID
	case *syntax.Attr:
		if placeName(e.X) == "self" {
			return "self." + e.Name.ID
		}
	}
	return ""
}

// bindings returns the places that the code binds, and for each whether it only ever holds literals,
// which nothing else refers to.
func bindings(root syntax.Node) map[string]bool {
	fresh := map[string]bool{}
	bind := func(target syntax.Node, value syntax.Expr) {
		syntax.Inspect(target, func(node syntax.Node) bool {
			if e, ok := node.(syntax.Expr); ok && placeName(e) != "" {
				was, known := fresh[placeName(e)]
				fresh[placeName(e)] = (was || !known) && node == target && isLiteral(value)
				return false
			}
			_, isItem := node.(*syntax.Index)
			return !isItem
		})
	}
	syntax.Inspect(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Assign:
			for _, target := range node.Targets {
				bind(target, node.Value)
			}
		case *syntax.Walrus:
			bind(node.Target, node.Value)
		case *syntax.For:
			bind(node.Target, nil)
		case *syntax.Clause:
			bind(node.Target, nil)
		case *syntax.Case:
			bind(node.Pattern, nil)
		case *syntax.Param:
			bind(node.Name, nil)
		}
		return true
	})
	return fresh
}

func isLiteral(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.ListLit, *syntax.DictLit, *syntax.SetLit, *syntax.Comprehension, *syntax.IntLit, *syntax.FloatLit, *syntax.StringLit, *syntax.FString:
		return true
	}
	return false
}

// body is the survey of one declaration.
type body struct {
	*analysis
	name    string
	fresh   map[string]bool
	methods map[string]bool // of a walker, whose fields belong to one request; nil for the rest
}

func (a *analysis) survey(name string, decl syntax.Stmt) {
	b := body{analysis: a, name: name, fresh: bindings(decl)}
	class, isClass := decl.(*syntax.Archetype)
	if isClass && class.Kind == syntax.WalkerKind && class.Body != nil {
		b.enterWalker(class)
	}
	syntax.Inspect(decl, func(node syntax.Node) bool {
		if method, ok := node.(*syntax.Func); ok && isClass && b.methods == nil && !runsOnCreation(method) {
			return false
		}
		a.writes[name] = a.writes[name] || b.changes(node)
		return true
	})
}

func (b *body) enterWalker(walker *syntax.Archetype) {
	b.methods = map[string]bool{}
	for _, member := range walker.Body.Stmts {
		switch member := member.(type) {
		case *syntax.Func:
			b.methods[member.Name.ID] = true
		case *syntax.Has:
			for _, field := range member.Fields {
				if _, assigned := b.fresh["self."+field.Name.ID]; !assigned && len(walker.Bases) == 0 {
					b.fresh["self."+field.Name.ID] = !member.Static && (field.Default == nil || isLiteral(field.Default))
				}
			}
		}
	}
}

func runsOnCreation(method *syntax.Func) bool {
	return method.Name.ID == "init" || method.Name.ID == "postinit" || strings.HasPrefix(method.Name.ID, "__")
}

// changes reports whether a node itself may write, and notes the declarations that it runs.
func (b *body) changes(node syntax.Node) bool {
	switch node := node.(type) {
	case *syntax.Connect, *syntax.Disconnect, *syntax.AssignEach, *syntax.Spawn, *syntax.Delete, *syntax.Outer,
		*syntax.With, *syntax.By, *syntax.Import, *syntax.InlinePython:
		return true
	case *syntax.Func:
		return node.Body == nil || len(node.Decorators) > 0
	case *syntax.Archetype:
		return len(node.Decorators) > 0 || slices.ContainsFunc(node.Bases, b.runsUnknown)
	case *syntax.Assign:
		return slices.ContainsFunc(node.Targets, b.isShared)
	case *syntax.For:
		return b.isShared(node.Target)
	case *syntax.AugAssign:
		return !b.owns(node.Target)
	case *syntax.Call:
		return b.callWrites(node)
	}
	return false
}

// owns reports whether changing the value of e in place can affect nothing else.
func (b *body) owns(e syntax.Expr) bool {
	_, isVariable := e.(*syntax.Name)
	return b.fresh[placeName(e)] && (isVariable || b.methods != nil)
}

// isShared reports whether assigning to a target can outlast the request.
func (b *body) isShared(target syntax.Expr) bool {
	switch target := target.(type) {
	case *syntax.Name:
		return false
	case *syntax.TupleLit:
		return slices.ContainsFunc(target.Items, b.isShared)
	case *syntax.Index:
		return !b.owns(target.X)
	}
	return placeName(target) == "" || b.methods == nil
}

// runsUnknown reports whether calling e runs code that cannot be seen.
func (b *body) runsUnknown(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	if !ok {
		_, isLambda := e.(*syntax.Lambda)
		return !isLambda
	}
	if _, local := b.fresh[name.ID]; local || b.opaque[name.ID] {
		return true
	}
	if b.declared[name.ID] == nil {
		return !slices.Contains(pureFunctions, name.ID)
	}
	b.uses[b.name] = append(b.uses[b.name], name.ID)
	return false
}

func (b *body) callWrites(call *syntax.Call) bool {
	method, isMethod := call.Func.(*syntax.Attr)
	name := placeName(call.Func)
	if isMethod {
		name = method.Name.ID
	}
	for i, arg := range call.Args {
		isCallback := arg.Name != nil && arg.Name.ID == "key" || i == 0 && (name == "map" || name == "filter")
		if slices.Contains(callers, name) && isCallback && b.runsUnknown(arg.Value) {
			return true
		}
	}
	switch {
	case !isMethod:
		return b.runsUnknown(call.Func)
	case placeName(method.X) == "self":
		return !b.methods[name]
	case placeName(method.X) == "math" && b.hasMath:
		return false
	case slices.Contains(mutators, name):
		return !b.owns(method.X)
	}
	return !slices.Contains(queries, name) || b.mentionsOpaque(method.X)
}

// mentionsOpaque tells client.get(url) from table.get(key).
func (b *body) mentionsOpaque(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Attr:
		return b.mentionsOpaque(e.X)
	case *syntax.Index:
		return b.mentionsOpaque(e.X)
	case *syntax.Name:
		_, local := b.fresh[e.ID]
		return !local && b.opaque[e.ID]
	}
	return false
}
