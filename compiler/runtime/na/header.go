package na

import (
	"io/fs"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Type is how an argument or a result crosses.
type Type uint8

// The ways to cross.
const (
	Void Type = iota
	Bool
	Int32
	Int64
	Float
	Pointer
	Value      // two arguments: a descriptor and 64 bits
	ResultType // a pointer to the descriptor of the result
	Out        // a pointer to where a boxed result goes
)

// Function is a prototype of jac.h or intrinsics.h.
type Function struct {
	Name   string
	Params []Type
	Result Type
	Raises bool // the caller must test jac_pending
	Hosted bool // does not exist on wasm32
}

// Lookup returns the function with a C name, or nil.
func Lookup(name string) *Function { return functions()[name] }

// Intrinsic returns the function that implements an intrinsic such as "str.find", or nil.
func Intrinsic(name string) *Function { return Lookup("jac_" + strings.ReplaceAll(name, ".", "_")) }

// Constant returns the value of an enumerator of the headers, such as "JAC_LIST". It panics if there is none.
func Constant(name string) int64 {
	value, ok := constants()[name]
	if !ok {
		panic("the native runtime has no constant " + name)
	}
	return value
}

var (
	comment     = regexp.MustCompile(`(?s)/\*.*?\*/`)
	prototype   = regexp.MustCompile(`(?m)^(JAC_HOSTED )?JAC_(SAFE|RAISES) (.+?)(jac_\w+)\((.*)\);`)
	enumeration = regexp.MustCompile(`enum \w* ?\{([^}]*)\}`)
)

var headers = sync.OnceValue(func() string {
	var text []byte
	for _, name := range []string{"layout.h", "jac.h", "intrinsics.h", "host.h"} {
		text = append(text, must(fs.ReadFile(Sources, name))...)
	}
	return comment.ReplaceAllString(string(text), "")
})

var functions = sync.OnceValue(func() map[string]*Function {
	all := map[string]*Function{}
	for _, match := range prototype.FindAllStringSubmatch(headers(), -1) {
		f := &Function{Name: match[4], Result: typeOf(match[3]), Raises: match[2] == "RAISES", Hosted: match[1] != ""}
		if match[5] != "void" {
			for _, param := range strings.Split(match[5], ", ") {
				f.Params = append(f.Params, typeOf(param))
			}
		}
		all[f.Name] = f
	}
	return all
})

var typeWords = map[string]Type{
	"void": Void, "bool": Bool, "int32_t": Int32, "int64_t": Int64, "double": Float,
	"JAC_VALUE": Value, "JAC_RESULT": ResultType, "JAC_OUT": Out,
}

func typeOf(declaration string) Type {
	if strings.Contains(declaration, "*") {
		return Pointer
	}
	word := declaration[:strings.IndexAny(declaration+" ", " (")]
	t, ok := typeWords[word]
	if !ok {
		panic("the native runtime's header has an unknown type: " + declaration)
	}
	return t
}

var constants = sync.OnceValue(func() map[string]int64 {
	all := map[string]int64{}
	for _, match := range enumeration.FindAllStringSubmatch(headers(), -1) {
		next := int64(0)
		for _, enumerator := range strings.Split(strings.TrimRight(match[1], ", \n"), ",") {
			name, literal, explicit := strings.Cut(strings.TrimSpace(enumerator), " = ")
			if explicit {
				next = must(strconv.ParseInt(literal, 0, 64))
			}
			all[name] = next
			next++
		}
	}
	return all
})
