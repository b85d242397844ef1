package na

import (
	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
)

// In this file and those that use it, a "C value" is a scalar in a register, or the address of a struct.

// cSignature is a C function's signature, lowered for the target.
type cSignature struct {
	abi.Call
	lowered llvm.Signature
}

func (u *unit) convention() abi.Convention { return abi.ConventionOf(u.Triple) }

func (u *unit) sizeInC(t abi.CType) int { return u.convention().LayOut(t).Size }

func scalarType(s abi.Scalar) llvm.Type {
	return [...]llvm.Type{
		llvm.Void, llvm.I1, llvm.I8, llvm.I8, llvm.I16, llvm.I16, llvm.I32, llvm.I32, llvm.I64, llvm.I64, llvm.Float, llvm.Double, llvm.Ptr,
	}[s]
}

func pieceType(piece abi.Piece) llvm.Type {
	t := llvm.IntOf(piece.Bits)
	if piece.Real {
		t = map[int]llvm.Type{32: llvm.Float, 64: llvm.Double}[piece.Bits]
	}
	switch {
	case piece.Vector:
		return llvm.VectorOf(piece.Count, t)
	case piece.Count > 0:
		return llvm.ArrayOf(piece.Count, t)
	}
	return t
}

func (u *unit) cSignature(result *abi.Type, params []*abi.Type) cSignature {
	sig := cSignature{Call: u.convention().Classify(result.C(), abi.CTypes(params))}
	switch returned := u.passed(sig.Result); {
	case sig.Result.Mode == abi.Indirect:
		sig.lowered.Result.Type = llvm.Void
		sig.lowered.Params = []llvm.Passed{{Type: llvm.Ptr, Attribute: llvm.ResultRoom(u.sizeInC(sig.Result.Type), sig.Result.Align)}}
	case len(returned) == 2:
		sig.lowered.Result.Type = llvm.StructOf(returned[0].Type, returned[1].Type)
	default:
		sig.lowered.Result = returned[0]
	}
	for _, param := range sig.Params {
		sig.lowered.Params = append(sig.lowered.Params, u.passed(param)...)
	}
	return sig
}

func (u *unit) passed(p abi.Passing) (all []llvm.Passed) {
	switch {
	case p.Mode == abi.OnStack:
		return []llvm.Passed{{Type: llvm.Ptr, Attribute: llvm.ByValue(u.sizeInC(p.Type), p.Align)}}
	case p.Mode == abi.Indirect:
		return []llvm.Passed{{Type: llvm.Ptr}}
	case p.Extend && p.Type.Scalar.IsSigned():
		return []llvm.Passed{{Type: scalarType(p.Type.Scalar), Attribute: llvm.SignExtended}}
	case p.Extend:
		return []llvm.Passed{{Type: scalarType(p.Type.Scalar), Attribute: llvm.ZeroExtended}}
	case p.Mode == abi.Direct:
		return []llvm.Passed{{Type: scalarType(p.Type.Scalar)}}
	}
	for _, piece := range p.Pieces {
		all = append(all, llvm.Passed{Type: pieceType(piece)})
	}
	return all
}

// roomFor returns zeroed stack for a value, in whole words, since a piece may reach past a struct's end.
func (f *function) roomFor(t abi.CType) llvm.Value {
	return f.ClearedSlot(llvm.ArrayOf(layout.AlignUp(f.sizeInC(t), 8)/8, llvm.I64))
}

// copyOf puts a copy of a struct on the stack.
func (f *function) copyOf(t abi.CType, address llvm.Value) llvm.Value {
	room := f.roomFor(t)
	f.storeC(t, address, room)
	return room
}

// loadC returns the C value that lies at an address.
func (f *function) loadC(t abi.CType, address llvm.Value) llvm.Value {
	switch {
	case t.IsStruct():
		return address
	case t.Scalar == abi.Bool:
		return f.NonZero(f.Load(llvm.I8, address, ""))
	}
	return f.Load(scalarType(t.Scalar), address, "")
}

func (f *function) storeC(t abi.CType, v, address llvm.Value) {
	switch {
	case t.IsStruct():
		f.Copy(address, v, i64(f.sizeInC(t)))
	case t.Scalar == abi.Bool:
		f.Store(f.Resize(v, llvm.I8, false), address, "")
	default:
		f.Store(v, address, "")
	}
}

// spread turns a C value into what LLVM passes for it.
func (f *function) spread(p abi.Passing, v llvm.Value) (all []llvm.Value) {
	if p.Mode == abi.Direct {
		return []llvm.Value{v}
	}
	room := f.copyOf(p.Type, v)
	if p.Mode != abi.InPieces {
		return []llvm.Value{room}
	}
	for _, piece := range p.Pieces {
		all = append(all, f.Load(pieceType(piece), f.At(room, piece.Offset), ""))
	}
	return all
}

// gather undoes spread.
func (f *function) gather(p abi.Passing, parts []llvm.Value) llvm.Value {
	if p.Mode != abi.InPieces {
		return parts[0]
	}
	room := f.roomFor(p.Type)
	for i, piece := range p.Pieces {
		f.Store(parts[i], f.At(room, piece.Offset), "")
	}
	return room
}

// callCode calls the C function at an address with C values, and returns one.
func (f *function) callCode(code llvm.Value, sig cSignature, args []llvm.Value) llvm.Value {
	var flat []llvm.Value
	if sig.Result.Mode == abi.Indirect {
		flat = append(flat, f.roomFor(sig.Result.Type))
	}
	for i, arg := range args {
		flat = append(flat, f.spread(sig.Params[i], arg)...)
	}
	switch returned := f.CallC(code, sig.lowered, flat); {
	case sig.Result.Mode == abi.Indirect:
		return flat[0]
	case len(sig.Result.Pieces) == 2:
		return f.gather(sig.Result, []llvm.Value{f.Extract(returned, 0), f.Extract(returned, 1)})
	default:
		return f.gather(sig.Result, []llvm.Value{returned})
	}
}

// parameters returns those of the function as LLVM has them.
func (f *function) parameters() []llvm.Value {
	all := make([]llvm.Value, len(f.Func.Params))
	for i := range all {
		all[i] = f.Param(i)
	}
	return all
}

// cArguments returns the C values that a function was called with. Its parameters start with those of sig.
func (f *function) cArguments(sig cSignature) (args []llvm.Value) {
	rest := f.parameters()
	if sig.Result.Mode == abi.Indirect {
		rest = rest[1:]
	}
	for _, param := range sig.Params {
		args, rest = append(args, f.gather(param, rest)), rest[max(1, len(param.Pieces)):]
	}
	return args
}

// returnC returns a C value; nil stands for zero.
func (f *function) returnC(sig cSignature, v llvm.Value) {
	t := sig.Result.Type
	switch {
	case !t.IsStruct() && t.Scalar == abi.Void:
		f.Return(nil)
		return
	case v == nil && t.IsStruct():
		v = f.roomFor(t)
	case v == nil:
		v = llvm.Zero(scalarType(t.Scalar))
	}
	if sig.Result.Mode == abi.Indirect {
		f.storeC(t, v, f.Param(0))
		f.Return(nil)
	} else if parts := f.spread(sig.Result, v); len(parts) == 2 {
		f.Return(f.Aggregate(parts...))
	} else {
		f.Return(parts[0])
	}
}
