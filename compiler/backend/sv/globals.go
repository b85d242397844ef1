package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// ambient gives the Python module of each name that Jac code may use without importing it.
var ambient = byName(map[string]string{
	"typing": `Annotated Any AsyncIterable AsyncIterator Awaitable Callable ClassVar Coroutine Final Generic
		Iterable Iterator Literal Mapping MutableMapping MutableSequence Protocol Sequence TYPE_CHECKING TypeVar`,
	"abc":  "abstractmethod",
	"enum": "Enum IntEnum StrEnum auto",
	"jacrt.builtins": `APIProtocol ConnectPerm NoPerm ReadPerm ScheduleTrigger WritePerm allow_root allroots
		archetype_alias commit disallow_root grant jid jobj new on_commit restspec revoke save schedule`,
	"jacrt.drawing": "printgraph",
	"jacrt.graph":   "Edge GenericEdge Node Root",
	"jacrt.jsx":     "JsxElement unsafe_html",
	"jacrt.models":  "llm",
	"jacrt.numbers": "f32 f64 i8 i16 i32 i64 u8 u16 u32 u64",
	"jacrt.objects": "Obj",
	"jacrt.walk":    "Walker",
})

// pythonBuiltins keep their meaning on the server when another codespace declares the same name.
var pythonBuiltins = words.Set(`abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr
	classmethod compile complex delattr dict dir divmod enumerate eval exec exit filter float format frozenset
	getattr globals hasattr hash help hex id input int isinstance issubclass iter len list locals map max
	memoryview min next object oct open ord pow print property quit range repr reversed round set setattr slice
	sorted staticmethod str sum super tuple type vars zip`)

func byName(namesByModule map[string]string) map[string]string {
	result := map[string]string{}
	for module, names := range namesByModule {
		for name := range strings.FieldsSeq(names) {
			result[name] = module
		}
	}
	return result
}

// resolveGlobals deals with the names that reached the module's scope. main is nil unless the
// current program is its tests.
func (g *generator) resolveGlobals(main *program) {
	for _, u := range g.scope.uses {
		r := g.scope.names[u.id]
		g.scope.names[u.id] &^= evaluated | inAnnotation
		switch {
		case u.role == nonlocal:
			if !g.inlineWords[u.id] {
				g.reportUnbound(u)
			}
		case r&declaration != 0, r&variable != 0 && main != nil:
		case r&variable == 0 && u.role != inAnnotation && g.reportAbsent(u):
		case ambient[u.id] != "":
			// Imported by the tests, the name could replace one that the module got in an unseen way.
			importer := g.program
			if main != nil && len(main.sections) > 0 && (g.included || g.inlineWords[u.id]) {
				importer = main
			}
			importer.ambient[u.id] = true
		case r&variable == 0 && g.typeParams[u.id]:
			g.ambient["TypeVar"] = true
			g.typeVars[identifier(u.id)] = true
		}
	}
	g.scope.uses = nil
}

func (g *generator) reportAbsent(u use) bool {
	place, isElsewhere := g.elsewhere[u.id]
	switch {
	case g.inlineWords[u.id], pythonBuiltins[u.id], ambient[u.id] != "":
		return false
	case isElsewhere:
		g.reportCrossing(u.at, u.id, place)
	case u.id == "store" && !g.included:
		g.diags.Add(u.at, diag.Unsupported, "the built-in file store is not supported")
	default:
		return false
	}
	return true
}

func (g *generator) reportCrossing(at diag.Located, name, place string) {
	g.diags.Add(at, diag.Unsupported, "server code cannot use '%s', which is in %s", name, place)
}

func codespace(space syntax.Space) string { return "the " + space.String() + " codespace" }

// checkMember refuses module.name when the module has the name only in another codespace.
func (g *generator) checkMember(e *syntax.Attr) {
	if alias, ok := e.X.(*syntax.Name); ok && !g.inType {
		space, isElsewhere := g.compiler.elsewhere[g.moduleAliases[alias.ID]][e.Name.ID]
		if isElsewhere && g.find(alias.ID)&variable == 0 {
			g.reportCrossing(e.Name, e.Name.ID, codespace(space))
		}
	}
}

// serverPart returns an import without the items that their module has only in another codespace.
// Importing those is harmless; using them is the error.
func (g *generator) serverPart(s *syntax.Import) *syntax.Import {
	if s.From == nil {
		return s
	}
	absent, part := g.compiler.elsewhere[g.moduleName(s.From)], *s
	part.Items = nil
	for _, item := range s.Items {
		if space, isElsewhere := absent[item.Name.ID]; isElsewhere {
			g.elsewhere[localName(item)] = codespace(space)
		} else {
			part.Items = append(part.Items, item)
		}
	}
	return &part
}

// noteElsewhere records the names of an element that the server's Python does not hold.
func (g *generator) noteElsewhere(element modules.Element) {
	for _, name := range declaredNames(element.Stmt) {
		g.elsewhere[name.ID] = codespace(element.Home())
	}
}

// declaredNames returns the names that a top-level declaration binds.
func declaredNames(stmt syntax.Stmt) []*syntax.Name {
	var names []*syntax.Name
	add := func(candidates ...*syntax.Name) {
		for _, name := range candidates {
			if name != nil {
				names = append(names, name)
				return
			}
		}
	}
	switch s := stmt.(type) {
	case *syntax.Func:
		add(s.Name)
	case *syntax.Archetype:
		add(s.Name)
	case *syntax.Enum:
		add(s.Name)
	case *syntax.TypeAlias:
		add(s.Name)
	case *syntax.Glob:
		for _, assign := range s.Vars {
			for _, target := range assign.Targets {
				name, _ := target.(*syntax.Name)
				add(name)
			}
		}
	case *syntax.Import:
		for _, path := range s.Modules {
			add(append([]*syntax.Name{path.Alias}, path.Parts...)...)
		}
		for _, item := range s.Items {
			add(item.Alias, item.Name)
		}
		for _, decl := range s.Decls {
			names = append(names, declaredNames(decl)...)
		}
	}
	return names
}
