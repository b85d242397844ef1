package ir

import (
	"errors"
	"fmt"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
)

// Verify reports where a module breaks the rules of this package.
func Verify(m *Module) error {
	v := &verifier{}
	for _, fn := range m.Functions() {
		v.function(fn)
	}
	return errors.Join(v.faults...)
}

type verifier struct {
	faults []error
	fn     *Func
	known  map[*Local]bool
}

func (v *verifier) fault(at diag.Located, format string, args ...any) {
	line, column := at.Where().Position()
	v.faults = append(v.faults, fmt.Errorf("%d:%d: %T: %s", line, column, at, fmt.Sprintf(format, args...)))
}

func (v *verifier) want(in diag.Located, x Expr, t types.Type) {
	if !types.Identical(x.Type(), t) {
		v.fault(in, "an operand is %s, not %s", x.Type(), t)
	}
}

func (v *verifier) function(fn *Func) {
	outer, outerKnown := v.fn, v.known
	v.fn, v.known = fn, map[*Local]bool{fn.Self: true}
	for _, local := range slices.Concat(fn.Params, fn.Locals, fn.Captures) {
		v.known[local] = true
	}
	if len(fn.Params) != len(fn.Symbol.Sig.Params) {
		v.fault(fn, "%d variables for %d parameters", len(fn.Params), len(fn.Symbol.Sig.Params))
	}
	Inspect(fn.Body, func(node any) bool {
		if s, ok := node.(Stmt); ok {
			v.stmt(s)
		} else {
			v.expr(node.(Expr))
		}
		return true
	})
	v.fn, v.known = outer, outerKnown
}

func (v *verifier) stmt(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		v.want(s, s.Value, s.Place.Type())
	case *If:
		v.want(s, s.Cond, types.Bool)
	case *While:
		v.want(s, s.Cond, types.Bool)
	case *ForRange:
		for _, bound := range []Expr{s.Start, s.Stop, s.Step} {
			v.want(s, bound, types.Int)
		}
	case *Break:
		if s.Label == nil {
			v.fault(s, "no label")
		}
	case *Return:
		if s.Value != nil {
			v.want(s, s.Value, v.fn.Symbol.Sig.Result)
		}
	}
}

func (v *verifier) expr(e Expr) {
	if e.Type().Kind() == types.InvalidKind {
		v.fault(e, "no type")
	}
	switch e := e.(type) {
	case *LocalRef:
		if !v.known[e.Var] {
			v.fault(e, "%s is not a variable of %s", e.Var.Name, v.fn.Symbol.Name)
		}
	case *Closure:
		v.function(e.Func)
	case *Binary:
		v.want(e, e.Y, e.X.Type())
	case *Compare:
		if !types.IsNumber(e.X.Type()) || !types.IsNumber(e.Y.Type()) {
			v.want(e, e.Y, e.X.Type())
		}
	case *Cond:
		v.want(e, e.If, types.Bool)
		v.want(e, e.Then, e.T)
		v.want(e, e.Else, e.T)
	case *Seq:
		v.want(e, e.Value, e.T)
	case *Concat:
		for _, part := range e.Parts {
			v.want(e, part, types.Str)
		}
	case *Call:
		v.arguments(e, e.Func.Sig, e.Args[max(len(e.Args)-len(e.Func.Sig.Params), 0):])
	case *MethodCall:
		v.arguments(e, e.Method.Sig, e.Args)
	case *ValueCall:
		v.arguments(e, e.Callee.Type().(*types.Signature), e.Args)
	case *Builtin:
		if e.Func.Lowered {
			v.fault(e, "%s has no runtime function", e.Func.Name)
		}
	case *Make:
		v.items(e)
	}
}

func (v *verifier) arguments(call Expr, sig *types.Signature, args []Expr) {
	if len(args) != len(sig.Params) {
		v.fault(call, "%d arguments for %d parameters", len(args), len(sig.Params))
		return
	}
	for i, param := range sig.Params {
		if !param.Collects() {
			v.want(call, args[i], param.Type)
		}
	}
}

func (v *verifier) items(e *Make) {
	for i, item := range e.Items {
		switch t := e.T.(type) {
		case *types.Tuple:
			v.want(e, item, t.Items[i])
		case *types.Instance:
			v.want(e, item, t.Args[i%len(t.Args)])
		}
	}
}
