package abi

import (
	"slices"
	"strings"
)

// Convention is a platform's way of laying out data and of calling C functions.
type Convention uint8

// The conventions.
const (
	SystemV    Convention = iota // x86-64, on Linux and macOS
	AAPCS64                      // arm64
	AppleArm64                   // AAPCS64, but narrow integers are extended
	Win64
	Wasm32
)

// ConventionOf returns the convention of an LLVM triple.
func ConventionOf(triple string) Convention {
	arm := strings.HasPrefix(triple, "aarch64") || strings.HasPrefix(triple, "arm64")
	switch {
	case strings.HasPrefix(triple, "wasm32"):
		return Wasm32
	case arm && strings.Contains(triple, "apple"):
		return AppleArm64
	case arm:
		return AAPCS64
	case strings.Contains(triple, "windows"):
		return Win64
	}
	return SystemV
}

// Mode is how an argument or a result travels.
type Mode uint8

// The modes.
const (
	Direct   Mode = iota // a scalar, as itself
	InPieces             // a struct, whose bytes are read as other types
	OnStack              // a struct that the call itself copies
	Indirect             // the address of a copy; for a result, of room that the caller passes first
)

// Piece is a part of a struct that LLVM assigns to registers as a whole.
type Piece struct {
	Offset int
	Bits   int  // of each element
	Real   bool // the elements are floats, not integers
	Count  int  // of an array or a vector; 0 for a lone element
	Vector bool
}

// Passing is how one argument or result travels.
type Passing struct {
	Type   CType
	Mode   Mode
	Extend bool    // a narrow integer fills 32 bits, as its sign says
	Pieces []Piece // if the mode is InPieces
	Align  int     // of the memory, if the mode is OnStack or Indirect
}

// Call is how a function takes its arguments and gives its result.
type Call struct {
	Result Passing
	Params []Passing
}

// registers counts those that System V has left for arguments.
type registers struct{ integer, real int }

// Classify lowers the signature of a C function.
func (c Convention) Classify(result CType, params []CType) Call {
	call := Call{Result: c.pass(result, true)}
	free := registers{integer: 6, real: 8}
	if call.Result.Mode == Indirect {
		free.integer--
	}
	for _, param := range params {
		passing := c.pass(param, false)
		if c == SystemV && !free.take(passing) {
			passing = c.inMemory(param, false)
		}
		call.Params = append(call.Params, passing)
	}
	return call
}

// take gives an argument its registers. It refuses a struct that would be split between them and the stack.
func (r *registers) take(passing Passing) bool {
	left := *r
	use := func(isReal bool) {
		if isReal {
			left.real--
		} else {
			left.integer--
		}
	}
	if passing.Mode == Direct {
		use(passing.Type.Scalar.IsReal())
	}
	for _, piece := range passing.Pieces {
		use(piece.Real)
	}
	fits := left.integer >= 0 && left.real >= 0
	if fits {
		*r = left
	}
	return fits || passing.Mode == Direct
}

func (c Convention) pass(t CType, isResult bool) Passing {
	if !t.IsStruct() {
		narrow := t.Scalar != Void && c.SizeOf(t.Scalar) < 4
		return Passing{Type: t, Extend: narrow && c != AAPCS64 && (c != Win64 || t.Scalar == Bool)}
	}
	if pieces := c.split(c.leaves(t, 0), c.LayOut(t).Size, isResult); pieces != nil {
		return Passing{Type: t, Mode: InPieces, Pieces: pieces}
	}
	return c.inMemory(t, isResult)
}

func (c Convention) inMemory(t CType, isResult bool) Passing {
	passing := Passing{Type: t, Mode: Indirect, Align: c.LayOut(t).Align}
	switch {
	case isResult:
	case c == SystemV:
		passing.Mode, passing.Align = OnStack, 8
	case c == Wasm32:
		passing.Mode = OnStack
	}
	return passing
}

// split returns the pieces in which a struct travels, or nil if it stays in memory.
func (c Convention) split(leaves []leaf, size int, isResult bool) []Piece {
	whole := Piece{Bits: 8 * size}
	switch {
	case c == SystemV && size <= 16:
		return eightbytes(leaves, size)
	case c == AAPCS64 || c == AppleArm64:
		return c.splitArm(leaves, size, isResult)
	case c == Win64 && size <= 8 && size&(size-1) == 0:
		return []Piece{whole}
	case c == Wasm32 && len(leaves) == 1:
		whole.Real = leaves[0].IsReal()
		return []Piece{whole}
	}
	return nil
}

// eightbytes gives each 8 bytes a register: a vector one if they hold only floats.
func eightbytes(leaves []leaf, size int) (pieces []Piece) {
	for start := 0; start < size; start += 8 {
		inside := slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return l.offset/8 != start/8 })
		piece := Piece{Offset: start, Bits: 8 * min(8, size-start)}
		if !slices.ContainsFunc(inside, func(l leaf) bool { return !l.IsReal() }) {
			piece.Real, piece.Bits = true, 8*SystemV.SizeOf(inside[0].Scalar)
			if len(inside) == 2 {
				piece.Count, piece.Vector = 2, true
			}
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

func (c Convention) splitArm(leaves []leaf, size int, isResult bool) []Piece {
	first := leaves[0].Scalar
	homogeneous := !slices.ContainsFunc(leaves, func(l leaf) bool { return l.Scalar != first })
	switch {
	case first.IsReal() && homogeneous && len(leaves) <= 4:
		return []Piece{{Bits: 8 * c.SizeOf(first), Real: true, Count: len(leaves)}}
	case size > 16:
		return nil
	case size > 8:
		return []Piece{{Bits: 64, Count: 2}}
	case isResult:
		return []Piece{{Bits: 8 * size}}
	}
	return []Piece{{Bits: 64}}
}
