package llvm

import (
	"fmt"

	"github.com/llir/llvm/ir"
)

// Attribute changes how an argument or a result is passed.
type Attribute string

// The attributes of narrow integers.
const (
	SignExtended Attribute = "signext"
	ZeroExtended Attribute = "zeroext"
)

// ByValue marks a pointer to bytes that the call copies to the stack.
func ByValue(size, align int) Attribute {
	return Attribute(fmt.Sprintf("byval([%d x i8]) align %d", size, align))
}

// ResultRoom marks a pointer to where the callee puts its result.
func ResultRoom(size, align int) Attribute {
	return Attribute(fmt.Sprintf("sret([%d x i8]) align %d", size, align))
}

func (a Attribute) String() string { return string(a) }

// IsParamAttribute implements llir's interface.
func (Attribute) IsParamAttribute() {}

// IsReturnAttribute implements llir's interface.
func (Attribute) IsReturnAttribute() {}

// Passed is a parameter or a result of a C function.
type Passed struct {
	Type      Type
	Attribute Attribute // may be empty
}

func (p Passed) paramAttributes() []ir.ParamAttribute {
	if p.Attribute == "" {
		return nil
	}
	return []ir.ParamAttribute{p.Attribute}
}

func (p Passed) returnAttributes() []ir.ReturnAttribute {
	if p.Attribute == "" {
		return nil
	}
	return []ir.ReturnAttribute{p.Attribute}
}

// Signature is that of a C function.
type Signature struct {
	Result Passed
	Params []Passed
}

// Types returns the types of the parameters.
func (s Signature) Types() []Type {
	all := make([]Type, len(s.Params))
	for i, param := range s.Params {
		all[i] = param.Type
	}
	return all
}

// CFunction is Function for one with attributes.
func (m *Module) CFunction(name string, sig Signature) *Func {
	known := m.Mentions(name)
	f := m.Function(name, sig.Result.Type, sig.Types()...)
	if !known {
		f.ReturnAttrs = sig.Result.returnAttributes()
		for i, param := range sig.Params {
			f.Params[i].Attrs = param.paramAttributes()
		}
	}
	return f
}

// CallC calls the C function at an address.
func (b *Builder) CallC(code Value, sig Signature, args []Value) Value {
	marked := make([]Value, len(args))
	for i, arg := range args {
		marked[i] = ir.NewArg(arg, sig.Params[i].paramAttributes()...)
	}
	call := b.CallAddress(code, sig.Result.Type, marked...)
	call.(*ir.InstCall).ReturnAttrs = sig.Result.returnAttributes()
	return call
}

// ExportAs names a function among the exports of a WebAssembly module, whatever its symbol is.
func ExportAs(f *Func, name string) {
	addAttribute(f, ir.AttrPair{Key: "wasm-export-name", Value: name})
}
