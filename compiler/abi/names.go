package abi

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_jac/compiler/internal/words"
)

// Names is a set of identifiers that are taken.
type Names map[string]bool

// NewNames returns a set of the words in some texts.
func NewNames(texts ...string) Names { return words.Set(texts...) }

// Escape adds underscores to a name until it is not in the set.
func (n Names) Escape(name string) string {
	for n[name] {
		name += "_"
	}
	return name
}

// Claim escapes a name and takes it.
func (n Names) Claim(name string) string {
	name = n.Escape(name)
	n[name] = true
	return name
}

// Pascal turns word_count and geo.shapes into WordCount and GeoShapes.
func Pascal(name string) string {
	var out strings.Builder
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == '.' }) {
		first, size := utf8.DecodeRuneInString(word)
		out.WriteRune(unicode.ToUpper(first))
		out.WriteString(word[size:])
	}
	return out.String()
}

// Identifier turns any name, such as my-lib, into one that C accepts.
func Identifier(name string) string {
	name = strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, name)
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return "lib" + name
	}
	return name
}

// SpellScalar returns a scalar's name in C.
func SpellScalar(s Scalar) string {
	return [...]string{
		"void", "bool", "int8_t", "uint8_t", "int16_t", "uint16_t", "int32_t", "uint32_t", "int64_t", "uint64_t", "float", "double", "void *",
	}[s]
}

// CKeywords holds the words that C, C++ or their standard headers give a meaning. Do not change it.
var CKeywords = NewNames(`alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char8_t char16_t
	char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
	default delete do double dynamic_cast else enum errno explicit export extern false float for friend goto if inline int
	int8_t int16_t int32_t int64_t linux long mutable namespace new noexcept not not_eq nullptr offsetof operator or or_eq private
	protected public register reinterpret_cast requires restrict return short signed size_t sizeof static static_assert static_cast
	stderr stdin stdout struct switch template this thread_local throw true try typedef typeid typename typeof uint8_t uint16_t
	uint32_t uint64_t union unix unsigned using virtual void volatile wchar_t while xor xor_eq EOF INFINITY NAN NULL`)

// EscapeC returns a name that both C and C++ accept.
func EscapeC(name string) string { return CKeywords.Escape(name) }

// libc holds what the runtime, or code that LLVM generates, takes from the C library. An export of
// such a name would be called in its place.
var libc = NewNames(`_Exit abort acos acosh asin asinh atan atan2 atanh atexit bcmp calloc cbrt ceil chdir clearerr clock_gettime close
	closedir cos cosh environ erf erfc exit exp exp2 expm1 fclose fdopen ferror fflush floor fmod fputs fread free
	frexp fseeko fstat ftello fwrite getcwd getentropy getenv getpid getrlimit hypot ilogb isatty ldexp lgamma log log10
	log1p log2 lseek main malloc memchr memcmp memcpy memmove memset mkdir modf nanosleep nearbyint open opendir pow
	pthread_mutex_lock pthread_mutex_unlock readdir realloc remainder rename rint rmdir round setenv setrlimit setvbuf
	sigaction sigaltstack sin sincos sinh sqrt stat stderr stdin stdout strchr strcmp strcspn strerror strlen strncmp
	strpbrk strspn strtod system tan tanh tgamma trunc ungetc unlink unsetenv`)

// IsLibc reports whether a library that defined the symbol would break its own runtime.
func IsLibc(symbol string) bool { return libc[symbol] || strings.HasPrefix(symbol, "__") }
