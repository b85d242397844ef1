package sv

import (
	"maps"
	"strconv"
	"strings"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/syntax"
)

var builtinTypes = words.Set(`BaseException ArithmeticError AssertionError AttributeError Exception IndexError KeyError
	LookupError NotImplementedError OSError OverflowError RuntimeError StopIteration TimeoutError TypeError ValueError
	ZeroDivisionError bool bytearray bytes complex dict float frozenset int list memoryview object range set slice str
	tuple type`)

// ambientTypes are the ambient names outside typing that can stand in an annotation.
var ambientTypes = words.Set("APIProtocol Edge Enum GenericEdge IntEnum JsxElement Node Obj Root ScheduleTrigger StrEnum Walker")

func (w *stubWriter) typing(name string) string {
	w.imports["typing"] = true
	return "typing." + name
}

func (w *stubWriter) anyType() string { return w.typing("Any") }

func (w *stubWriter) builtin(name string) string {
	if w.values[name] || w.types[name] || w.shadowed[name] {
		w.imports["builtins"] = true
		return "builtins." + name
	}
	return name
}

// enterTypeParams declares a TypeVar for each parameter, and returns the function that ends their scope.
func (w *stubWriter) enterTypeParams(params []*syntax.TypeParam) (leave func()) {
	outer := w.typeParams
	if len(params) > 0 {
		w.typeParams = map[string]string{}
		maps.Copy(w.typeParams, outer)
	}
	for _, p := range params {
		bound := ""
		if p.Bound != nil {
			bound = ", bound=" + quote(w.typeOf(p.Bound))
		}
		for n := 1; ; n++ {
			name := "_" + p.Name.ID + strconv.Itoa(n)
			declaration := w.typing("TypeVar") + "(" + quote(name) + bound + ")"
			if taken, ok := w.typeVars[name]; !ok || taken == declaration {
				w.typeVars[name], w.typeParams[p.Name.ID] = declaration, name
				break
			}
		}
	}
	return func() { w.typeParams = outer }
}

// typeOf translates an annotation, which may be nil.
func (w *stubWriter) typeOf(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.NoneLit:
		return "None"
	case *syntax.Name:
		return w.namedType(e.ID)
	case *syntax.StringLit:
		if isDottedName(e.Value) {
			return w.namedType(e.Value)
		}
	case *syntax.Attr:
		if outer := w.typeOf(e.X); outer != "typing.Any" {
			return outer + "." + identifier(e.Name.ID)
		}
	case *syntax.Binary:
		if e.Op == syntax.BitOr {
			return w.typeOf(e.X) + " | " + w.typeOf(e.Y)
		}
	case *syntax.Index:
		return w.genericType(e)
	}
	return w.anyType()
}

func (w *stubWriter) namedType(id string) string {
	shadowed, isMember := w.shadowed[id]
	switch module := ambient[id]; {
	case w.typeParams[id] != "":
		return w.typeParams[id]
	case isMember && !shadowed, w.types[id] && !shadowed:
		return identifier(id)
	case builtinTypes[id]:
		return w.builtin(id)
	case id == "Self" && w.inClass:
		return w.typing("Self")
	case module == "jacrt.numbers" && id[0] == 'f':
		return w.builtin("float")
	case module == "jacrt.numbers":
		return w.builtin("int")
	case module == "typing", ambientTypes[id]:
		w.imports[module] = true
		return module + "." + id
	}
	return w.anyType()
}

func (w *stubWriter) genericType(e *syntax.Index) string {
	args := []syntax.Expr{e.Index}
	if tuple, ok := e.Index.(*syntax.TupleLit); ok {
		args = tuple.Items
	}
	base := w.typeOf(e.X)
	if base == "typing.Any" || len(args) == 0 {
		return base
	}
	switch name := lastName(e.X); {
	case name == "Annotated", name == "Final":
		return w.typeOf(args[0])
	case strings.HasSuffix(name, "Literal"):
		return w.literalType(base, args)
	case name == "Callable":
		if _, listed := args[0].(*syntax.ListLit); !listed {
			return base + "[..., " + w.typeOf(args[len(args)-1]) + "]"
		}
	}
	return base + "[" + w.typeArguments(args) + "]"
}

func (w *stubWriter) literalType(base string, args []syntax.Expr) string {
	values := make([]string, len(args))
	for i, arg := range args {
		var ok bool
		if values[i], ok = constant(arg); !ok {
			return w.anyType()
		}
	}
	return base + "[" + strings.Join(values, ", ") + "]"
}

func (w *stubWriter) typeArguments(args []syntax.Expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		switch a := arg.(type) {
		case *syntax.EllipsisLit:
			texts[i] = "..."
		case *syntax.ListLit:
			texts[i] = "[" + w.typeArguments(a.Items) + "]"
		default:
			texts[i] = w.typeOf(a)
		}
	}
	return strings.Join(texts, ", ")
}

// typeOfValue returns the type of a variable that has no annotation, where its value makes it plain.
func (w *stubWriter) typeOfValue(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.IntLit:
		return w.builtin("int")
	case *syntax.FloatLit:
		return w.builtin("float")
	case *syntax.BoolLit:
		return w.builtin("bool")
	case *syntax.FString:
		return w.builtin("str")
	case *syntax.StringLit:
		if e.Bytes {
			return w.builtin("bytes")
		}
		return w.builtin("str")
	}
	return w.anyType()
}
