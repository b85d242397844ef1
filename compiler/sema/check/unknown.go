package check

import (
	"maps"
	"slices"
	"unicode"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// maxExplained is how many unknown names of a module get help. Each is compared with every known name.
const maxExplained = 200

// unknownName is a name that nothing declares, and the scope in which it is read.
type unknownName struct {
	id    string
	scope *scope
}

func (c *checker) unknown(name *syntax.Name) types.Object {
	note := func() { (*c.findings)[len(*c.findings)-1].unknown = &unknownName{name.ID, c.scope} }
	open := c.scope.module.open[c.scope.space]
	switch {
	case c.client():
		if !open && !hostGlobals[name.ID] {
			c.report(false, name, codeMaybeUndefined, "'%s' is not defined, so it is taken for a global of the host", name.ID)
			note()
		}
		return c.foreign(name.ID, "", name.ID)
	case open:
		return c.foreign(name.ID, pythonBuiltinsModule, name.ID)
	}
	c.errorf(name, codeUndefined, "'%s' is not defined", name.ID)
	note()
	return nil
}

// forgiveKey drops the warning about a key of a dict that has just been checked: in client code, a
// name that nothing declares stands for itself there.
func (c *checker) forgiveKey(key syntax.Expr) {
	if last := len(*c.findings) - 1; last >= 0 {
		if f := (*c.findings)[last]; f.Code == codeMaybeUndefined && f.Span == key.Where() {
			*c.findings = (*c.findings)[:last]
		}
	}
}

// explainUnknown keeps the first finding about each unknown name of a module, and gives it help.
// Client code may use any global of its host, so there only a likely slip is kept.
func explainUnknown(findings []finding) []finding {
	type key struct {
		id    string
		space syntax.Space
	}
	first := map[key]finding{}
	for _, f := range findings {
		if u := f.unknown; u != nil {
			k := key{u.id, u.scope.space}
			if earlier, seen := first[k]; !seen || earlier.Source == f.Source && f.Start < earlier.Start {
				first[k] = f
			}
		}
	}
	explained := 0
	return slices.DeleteFunc(findings, func(f finding) bool {
		u := f.unknown
		if u == nil || first[key{u.id, u.scope.space}] != f {
			return u != nil
		}
		if explained++; explained <= maxExplained {
			f.Help = u.help()
		}
		return f.Help == "" && !f.IsError()
	})
}

func (u *unknownName) help() string {
	class := u.scope.function.class()
	switch {
	case class != nil && class.Lookup(u.id) != nil:
		return "did you mean 'self." + u.id + "'?"
	case u.id == "pass":
		return "Jac has no 'pass': leave the braces empty"
	case foreignNames[u.id] != "":
		return "did you mean '" + foreignNames[u.id] + "'?"
	case builtins.Module(u.id) != nil:
		return "add 'import " + u.id + ";'"
	}
	names := u.scope.visibleNames()
	if u.scope.space == syntax.Client {
		// The host's Image is no slip for a variable named image.
		names = slices.DeleteFunc(names, func(name string) bool { return isCapitalised(name) != isCapitalised(u.id) })
	}
	return diag.DidYouMean(u.id, names)
}

func isCapitalised(name string) bool { return name != "" && unicode.IsUpper(rune(name[0])) }

// visibleNames lists the candidates for a misspelt name, with the keywords that can pass for one.
func (s *scope) visibleNames() []string {
	names := []string{"True", "False", "None", "return", "break", "continue", "disengage"}
	names = slices.AppendSeq(names, maps.Keys(s.module.symbol.Scope))
	names = slices.AppendSeq(names, maps.Keys(builtins.Universe().Scope))
	for at := s; at.parent != nil; at = at.parent {
		names = slices.AppendSeq(names, maps.Keys(at.names))
	}
	return names
}

// foreignNames gives Jac's word for those of other languages.
var foreignNames = map[string]string{
	"null": "None", "nil": "None", "undefined": "None", "void": "None", "this": "self",
	"string": "str", "String": "str", "boolean": "bool", "integer": "int", "double": "float", "println": "print",
}

// hostGlobals are well-known names of JavaScript, browsers and Node, which are never taken for slips.
var hostGlobals = words.Set(`true false null undefined this arguments void NaN Infinity globalThis jid
	isFinite isNaN parseFloat parseInt setInterval setTimeout clearInterval clearTimeout localStorage sessionStorage
	EvalError RangeError ReferenceError SyntaxError URIError
	Array Boolean Date Error Function Intl JSON Map Math Number Object Promise Proxy Reflect RegExp Set String Symbol
	Audio Blob Buffer Comment Document Element Event File FormData Headers Image Node Notification Option Range
	Request Response Selection Storage Text URL Window Worker
	alert atob blur btoa caches close confirm console crypto document event fetch focus frames history location
	module name navigator open origin parent performance process prompt require screen scroll status stop top window`)
