package llvm

import (
	"slices"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
)

// Inline asks for a function's body to replace its calls.
func Inline(f *Func) { addAttribute(f, enum.FuncAttrAlwaysInline) }

// NeverInline keeps a function's body out of its callers.
func NeverInline(f *Func) { addAttribute(f, enum.FuncAttrNoInline) }

// KeepFrames makes each call in a function take stack, even one that could be a jump.
func KeepFrames(f *Func) { addAttribute(f, ir.AttrPair{Key: "disable-tail-calls", Value: "true"}) }

func addAttribute(f *Func, attribute ir.FuncAttribute) {
	if !slices.Contains(f.FuncAttrs, attribute) {
		f.FuncAttrs = append(f.FuncAttrs, attribute)
	}
}

// PointsTo says that extent bytes of an aligned object can be read at a parameter, unless extent is 0.
func PointsTo(f *Func, param, extent int) {
	if extent > 0 {
		f.Params[param].Attrs = []ir.ParamAttribute{ir.Align(objectAlignment), ir.Dereferenceable{N: uint64(extent)}}
	}
}

// ExtendBools passes a function's I1 parameters as C passes a bool.
func ExtendBools(f *Func) {
	for _, param := range f.Params {
		if param.Typ == I1 {
			param.Attrs = []ir.ParamAttribute{enum.ParamAttrZeroExt}
		}
	}
}
