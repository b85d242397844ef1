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

// KeepCall keeps the callee's body out of the place of one call.
func KeepCall(call Value) { call.(*ir.InstCall).FuncAttrs = []ir.FuncAttribute{enum.FuncAttrNoInline} }

// KeepFrames makes each call in a function take stack, even one that could be a jump.
func KeepFrames(f *Func) { addAttribute(f, ir.AttrPair{Key: "disable-tail-calls", Value: "true"}) }

// keyword is an attribute that is newer than llir.
type keyword string

func (k keyword) String() string  { return string(k) }
func (keyword) IsFuncAttribute()  {}
func (keyword) IsParamAttribute() {}

var allocatorFamily = ir.AttrPair{Key: "alloc-family", Value: "jac"}

// Allocates says that a function returns fresh memory, and need not be called if nothing reads that.
func Allocates(f *Func) {
	f.ReturnAttrs = []ir.ReturnAttribute{enum.ReturnAttrNoAlias, enum.ReturnAttrNonNull}
	addAttribute(f, keyword(`allockind("alloc")`))
	addAttribute(f, allocatorFamily)
}

// Frees says that a function gives back the memory at its one parameter.
func Frees(f *Func) {
	f.Params[0].Attrs = []ir.ParamAttribute{keyword("allocptr"), enum.ParamAttrNoCapture}
	addAttribute(f, keyword(`allockind("free")`))
	addAttribute(f, allocatorFamily)
}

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
