package check

import (
	"maps"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

const (
	codeMisplacedYield  diag.Code = "E0055"
	codeMisplacedReturn diag.Code = "E0057"
	codeOutsideLoop     diag.Code = "E0058"
	codeBadNonlocal     diag.Code = "E0062"
	codeMisplacedGlob   diag.Code = "E0063"
	codeRedeclared      diag.Code = "E0077"
	codeAssign          diag.Code = "E1001"
	codeReturn          diag.Code = "E1002"
	codeMissingReturn   diag.Code = "E1004"
	codeUnary           diag.Code = "E1010"
	codeOperands        diag.Code = "E1011"
	codeUnpack          diag.Code = "E1020"
	codeNotIterable     diag.Code = "E1021"
	codeNotCallable     diag.Code = "E1023"
	codeNoMember        diag.Code = "E1030"
	codeReadOnly        diag.Code = "E1031"
	codeOverride        diag.Code = "E1035"
	codeIndex           diag.Code = "E1040"
	codeMissingArg      diag.Code = "E1050"
	codeExtraArg        diag.Code = "E1051"
	codeUnknownArg      diag.Code = "E1052"
	codeArgType         diag.Code = "E1053"
	codeNoOverload      diag.Code = "E1054"
	codeRepeatedArg     diag.Code = "E1057"
	codeNotAType        diag.Code = "E1065"
	codeTypeArguments   diag.Code = "E1070"
	codeRaise           diag.Code = "E1090"
	codeContextManager  diag.Code = "E1091"
	codeVisit           diag.Code = "E1094"
	codeConnect         diag.Code = "E1096"
	codeEdge            diag.Code = "E1098"
	codeUnionMember     diag.Code = "E1099"
	codeUnknownImport   diag.Code = "E1101"
	codeUndefined       diag.Code = "E2001"
	codeMaybeUndefined  diag.Code = "W2001"
	codeTooLarge        diag.Code = "E0124"
	codeUnassigned      diag.Code = "E2002"
	codeFieldOrder      diag.Code = "E2004"
	codeNoBody          diag.Code = "E5005"
	codeSpawn           diag.Code = "E5010"
	codeBases           diag.Code = "E5030"
	codeCBody           diag.Code = "E5060"
)

// finding is a diagnostic, and whether it stops a build.
type finding struct {
	*diag.Diagnostic
	module  *module
	blocks  bool
	absent  bool         // see Info.Absent
	unknown *unknownName // if that is what it is about
}

func (c *checker) report(blocks bool, at diag.Located, code diag.Code, format string, args ...any) *diag.Diagnostic {
	var list diag.List
	d := list.Add(at, code, format, args...)
	*c.findings = append(*c.findings, finding{Diagnostic: d, module: c.scope.module, blocks: blocks})
	return d
}

// errorf reports a type error, which stops only native code.
func (c *checker) errorf(at diag.Located, code diag.Code, format string, args ...any) *diag.Diagnostic {
	return c.report(c.native(), at, code, format, args...)
}

// certainf reports an error that no loose typing excuses, so that it stops client code too.
func (c *checker) certainf(at diag.Located, code diag.Code, format string, args ...any) *diag.Diagnostic {
	return c.report(!c.server(), at, code, format, args...)
}

// missingFromModule reports a name that a Jac module lacks.
func (c *checker) missingFromModule(name *syntax.Name, code diag.Code, m *types.Module) {
	c.certainf(name, code, "module '%s' has no '%s'", m.Name, name.ID).Suggest(name.ID, slices.Collect(maps.Keys(m.Scope)))
	(*c.findings)[len(*c.findings)-1].absent = true
}

// fatalf reports an error that stops code of every codespace.
func (c *checker) fatalf(at diag.Located, code diag.Code, format string, args ...any) *diag.Diagnostic {
	return c.report(true, at, code, format, args...)
}

// misplacedf reports a statement that cannot stand where it does. The server's backend reports its own.
func (c *checker) misplacedf(at diag.Located, code diag.Code, format string, args ...any) {
	if !c.server() {
		c.fatalf(at, code, format, args...)
	}
}

// nativef reports what is an error only in native code.
func (c *checker) nativef(at diag.Located, code diag.Code, format string, args ...any) {
	if c.native() {
		c.errorf(at, code, format, args...)
	}
}

// mismatch reports that a value of type got does not fit want; place says where, as in "parameter 'x'".
func (c *checker) mismatch(at diag.Located, code diag.Code, got, want types.Type, place string) {
	if hasInvalid(got) || hasInvalid(want) {
		return
	}
	certain := c.client() && isText(got) != isText(want) && isScalar(got) && isScalar(want)
	d := c.report(c.native() || certain, at, code, "%s must be %s, not %s", place, want, got)
	if got != types.None && types.Has(got, types.None) && types.Assignable(types.Without(got, types.None), want) {
		d.Help = helpNone
	}
}

const helpNone = "test it with 'is not None' first"

func isText(t types.Type) bool   { return t == types.Str }
func isScalar(t types.Type) bool { return t == types.Str || types.IsNumber(t) }

func hasInvalid(t types.Type) bool {
	return types.Contains(t, func(part types.Type) bool { return part == types.Invalid })
}

// failed returns the type of an expression whose error was reported. Client code is compiled all
// the same, and then behaves as JavaScript.
func (c *checker) failed() types.Type {
	if c.client() {
		return types.Any
	}
	return types.Invalid
}

// once makes findings last until the returned function is called. It is for what is not checked again.
func (c *checker) once() (done func()) {
	saved := c.findings
	c.findings = &c.lasting
	return func() { c.findings = saved }
}

func (c *checker) native() bool { return c.scope.space == syntax.Native }
func (c *checker) client() bool { return c.scope.space == syntax.Client }
func (c *checker) server() bool { return c.scope.space == syntax.Server }

func plural(n int) string {
	if n == 1 {
		return ""
	}
	return "s"
}
