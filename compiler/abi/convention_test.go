package abi

import (
	"reflect"
	"testing"
)

func structOf(fields ...any) CType {
	var t CType
	for _, field := range fields {
		if scalar, ok := field.(Scalar); ok {
			field = CType{Scalar: scalar}
		}
		t.Fields = append(t.Fields, field.(CType))
	}
	return t
}

func TestLayOutPadsAsCDoes(t *testing.T) {
	nested := structOf(U8, structOf(I16, Pointer), Bool, F64, U8)
	for convention, want := range map[Convention]Layout{
		SystemV: {48, 8, []int{0, 8, 24, 32, 40}},
		Wasm32:  {32, 8, []int{0, 4, 12, 16, 24}},
	} {
		if got := convention.LayOut(nested); !reflect.DeepEqual(got, want) {
			t.Errorf("convention %d: got %v, want %v", convention, got, want)
		}
	}
}

func TestSystemVNeverSplitsAStructBetweenRegistersAndTheStack(t *testing.T) {
	word, pair, large := CType{Scalar: I64}, structOf(I64, I64), structOf(I64, I64, I64)
	params := []CType{word, word, word, word, pair, structOf(I32), structOf(F32, F32, F32)}
	for _, c := range []struct {
		result CType
		want   []Mode
	}{
		{word, []Mode{InPieces, OnStack, InPieces}},
		{large, []Mode{OnStack, InPieces, InPieces}}, // the result's address takes a register
	} {
		var got []Mode
		for _, param := range SystemV.Classify(c.result, params).Params[4:] {
			got = append(got, param.Mode)
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("with the result %v: got %v, want %v", c.result, got, c.want)
		}
	}
}
