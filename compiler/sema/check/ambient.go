package check

import (
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

const pythonBuiltinsModule = "builtins"

// pythonBuiltins are the names that server code has beyond the declared built-ins: Python's and Jac's.
var pythonBuiltins = words.Set(`
	aiter anext breakpoint classmethod compile copyright credits delattr dir eval exec
	globals help license locals memoryview object property quit slice staticmethod super type vars
	Ellipsis NotImplemented BaseExceptionGroup ExceptionGroup ChildProcessError EnvironmentError
	IndentationError ProcessLookupError TabError UnicodeTranslateError BytesWarning EncodingWarning
	FutureWarning ImportWarning PendingDeprecationWarning ResourceWarning SyntaxWarning UnicodeWarning
	__name__ __file__ __doc__ __package__ __spec__ __path__ __loader__ __builtins__ __import__ __debug__
	__annotations__ __class__ __dict__ __qualname__ __module__
	Obj JsxElement OPath DSFunc EdgeDir LLMModel jid jobj grant revoke allow_root disallow_root
	allroots save commit on_commit
	store destroy printgraph restspec schedule unsafe_html llm NoPerm ReadPerm ConnectPerm WritePerm
	ScheduleTrigger APIProtocol archetype_alias schema_was schema_alias schema_drop schema_upgrade
	abstractmethod override`)

// ambientTyping are the names of the typing module that need no import.
var ambientTyping = words.Set(`Annotated AsyncIterable AsyncIterator Awaitable Callable ClassVar Coroutine Final
	Generic Literal Mapping MutableMapping MutableSequence Protocol Sequence TypeVar
	Any Optional Union List Dict Set FrozenSet Tuple Type`)

// typingModules hold the names that shape a declaration and do nothing when the program runs.
var typingModules = words.Set("typing typing_extensions collections.abc abc enum")

// fixedWidths names the fixed-width numbers, which are types without a class.
var fixedWidths = func() map[string]*types.Alias {
	aliases := map[string]*types.Alias{}
	for name := range words.Set("i8 u8 i16 u16 i32 u32 i64 u64 f32 f64") {
		aliases[name] = &types.Alias{Decl: types.Decl{Name: name}, Type: types.BasicNamed(name)}
	}
	return aliases
}()

// ambient finds a name that no code declares.
func (c *checker) ambient(name string) types.Object {
	if object := builtins.Lookup(name); object != nil && (!c.client() || !hostOwns[name]) {
		return object
	}
	switch {
	case fixedWidths[name] != nil:
		return fixedWidths[name]
	case ambientTyping[name] && (!c.client() || !hostOwns[name]):
		return c.foreign(name, "typing", name)
	case pythonBuiltins[name] && (!c.client() || name == "__name__" || name == "type" || name == "object"):
		return c.foreign(name, pythonBuiltinsModule, name)
	}
	return nil
}

// hostOwns lists the built-in names that mean the browser's own in client code.
var hostOwns = words.Set("File Set open")

// iterationClass returns the built-in class for the Iterable or Iterator of a module like typing, or nil.
func iterationClass(module, name string) *types.Class {
	if typingModules[module] && (name == "Iterable" || name == "Iterator") {
		return builtins.Class(name)
	}
	return nil
}

// typingName returns the name that object has in typing or a module like it, or "".
func typingName(object types.Object) string {
	if f, ok := object.(*types.Foreign); ok && typingModules[f.From] {
		return f.Item
	}
	return ""
}

// pythonName is typingName, but also for Python's built-ins and for dataclasses.
func pythonName(object types.Object) string {
	if f, ok := object.(*types.Foreign); ok && (f.From == pythonBuiltinsModule || f.From == "dataclasses") {
		return f.Item
	}
	return typingName(object)
}
