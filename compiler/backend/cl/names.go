package cl

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/ir"
	runtime "rules_jac/compiler/runtime/cl"
	"rules_jac/compiler/sema/types"
)

// The names under which a module imports the runtime.
const (
	coreName   = "jac"
	reactName  = "ui"
	remoteName = "server"
)

// hostNames are the globals that generated code uses.
var hostNames = words.Set("Boolean Infinity Math NaN Number Reflect String Uint8Array globalThis undefined")

var reserved = words.Set(words.JavaScript, coreName, reactName, remoteName)

// exportName is the name by which modules know a declaration. No Jac name has a "$".
func exportName(name string) string { return strings.ReplaceAll(name, ".", "$") }

// memberName is the property that holds a field or a method.
func memberName(name string) string {
	if name == "constructor" || name == "__proto__" || name == "prototype" {
		return name + "$"
	}
	return exportName(name)
}

// suffixes holds the last number that was put after each name, so that the search need not start over.
type suffixes map[string]int

// fresh returns a name like wanted that taken does not accept.
func (s suffixes) fresh(wanted string, taken func(string) bool) string {
	if !isIdentifier(wanted) {
		wanted = "value"
	}
	name := wanted
	for n := max(2, s[wanted]); reserved[name] || hostNames[name] || taken(name); n++ {
		name, s[wanted] = wanted+strconv.Itoa(n), n
	}
	return name
}

// topName takes a name at the top level that no variable, in any function, hides.
func (u *unit) topName(wanted string) string {
	name := u.topSuffixes.fresh(wanted, func(name string) bool { return u.topNames[name] || u.localNames[name] })
	u.topNames[name] = true
	return name
}

// localName takes a name in the function being written and its closures.
func (f *function) localName(wanted string) string {
	name := f.nest.suffixes.fresh(wanted, func(name string) bool { return f.topNames[name] || f.nest.taken[name] })
	f.nest.taken[name], f.localNames[name] = true, true
	return name
}

func (f *function) local(v *ir.Local) code {
	if final := f.nest.becomes[v]; final != nil {
		return f.local(final)
	}
	if f.nest.names[v] == "" {
		wanted, _, _ := strings.Cut(v.Name, ".")
		if wanted == "" {
			f.nest.temporaries++
			wanted = "$" + strconv.Itoa(f.nest.temporaries)
		}
		f.nest.names[v] = f.localName(wanted)
	}
	return atom(f.nest.names[v])
}

// core names an export of the runtime.
func (u *unit) core(name string) code {
	u.usesCore = true
	return atom(coreName + "." + name)
}

func (u *unit) react(name string) code {
	u.usesReact = true
	return atom(reactName + "." + name)
}

// dependency is an import statement.
type dependency struct {
	origin    diag.Span
	specifier string
	locals    map[string]string // by the name that is exported, or "*"
	order     []string
}

func (u *unit) dependOn(specifier string, origin diag.Span) *dependency {
	i := slices.IndexFunc(u.dependencies, func(d *dependency) bool { return d.specifier == specifier })
	if i < 0 {
		i = len(u.dependencies)
		u.dependencies = append(u.dependencies, &dependency{origin: origin, specifier: specifier, locals: map[string]string{}})
	}
	return u.dependencies[i]
}

func (u *unit) imported(from *dependency, export, wanted string) code {
	if from.locals[export] == "" {
		from.locals[export], from.order = u.topName(wanted), append(from.order, export)
	}
	return atom(from.locals[export])
}

// relative spells a path from the import root as this module must import it.
func (u *unit) relative(target string) string {
	up := "./"
	for folder := path.Dir(Path(u.source.Symbol.Name)); folder != "."; folder = path.Dir(folder) {
		if rest, inside := strings.CutPrefix(target, folder+"/"); inside {
			return up + rest
		}
		up = strings.TrimPrefix(up, "./") + "../"
	}
	return up + target
}

func (u *unit) moduleDependency(m *types.Module) *dependency {
	return u.dependOn(u.relative(Path(m.Name)), diag.Span{Source: u.source.Init.Source})
}

func (u *unit) importStatements() []string {
	var lines []string
	if u.usesCore {
		lines = append(lines, "import * as "+coreName+" from "+quoted(runtime.Core).text+";")
	}
	if u.usesReact {
		lines = append(lines, "import * as "+reactName+" from "+quoted(runtime.React).text+";")
	}
	if u.usesRemote {
		lines = append(lines, "import * as "+remoteName+" from "+quoted(runtime.Remote).text+";")
	}
	for _, d := range u.dependencies {
		start, from := u.mark(d.origin)+"import ", quoted(d.specifier).text+";"
		var named []code
		for _, export := range d.order {
			if export == "*" {
				lines = append(lines, start+"* as "+d.locals[export]+" from "+from)
			} else {
				named = append(named, atom(u.mark(d.origin)+renamed(export, d.locals[export])))
			}
		}
		if len(named) > 0 {
			lines = append(lines, start+object(named...).text+" from "+u.mark(d.origin)+from)
		} else if len(d.order) == 0 {
			lines = append(lines, start+from)
		}
	}
	return lines
}

func renamed(from, to string) string {
	if from == to {
		return from
	}
	return from + " as " + to
}

// symbol names a function, a variable or a class that a module declares.
func (u *unit) symbol(object types.Object) code {
	decl := object.Declaration()
	if name, own := u.symbols[object]; own {
		return atom(name)
	}
	if _, isClass := object.(*types.Class); decl.Class != nil && !isClass {
		return u.class(decl.Class).member(memberName(decl.Name))
	}
	return u.imported(u.moduleDependency(decl.Module), exportName(decl.Name), exportName(decl.Name))
}

// class names a class as a JavaScript value.
func (u *unit) class(c *types.Class) code {
	switch {
	case ir.OnServer(c):
		return u.shadow(c)
	case !c.IsBuiltin():
		return u.symbol(c)
	case c.Kind == types.RangeKind:
		return u.core("Range")
	case c.Kind == types.ObjectKind && exports()[c.Name] != nil:
		return u.core(c.Name)
	}
	return u.core("builtinClass").call(quoted(c.Name))
}

func (u *unit) foreign(e *ir.ForeignRef) code {
	name := e.Name
	if imported, ok := u.symbols[name]; ok {
		return atom(imported)
	}
	switch {
	case name.From != "" && name.Module != nil && name.Module != u.source.Symbol && !name.Module.Builtin:
		return u.symbol(name)
	case name.From != "":
		return u.unsupported(e, "%s", name.Name)
	case name.Name == "jid":
		return u.remote("jid")
	case u.hostGlobals[name.Name] || hostNames[name.Name]:
	case reserved[name.Name] || u.topNames[name.Name] || u.localNames[name.Name]:
		return atom("globalThis").member(name.Name)
	}
	u.hostGlobals[name.Name], u.topNames[name.Name] = true, true
	return atom(name.Name)
}
