package types_test

import (
	"math/rand"
	"slices"
	"testing"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

func class(name string, bases ...*types.Class) *types.Class {
	c := &types.Class{Decl: types.Decl{Name: name}, Kind: types.ObjectKind}
	for _, base := range bases {
		c.Bases = append(c.Bases, base.Self())
	}
	return c
}

func field(c *types.Class, name string, t types.Type) *types.Var {
	v := &types.Var{Decl: types.Decl{Name: name, Class: c}, Kind: types.FieldVar, Type: t}
	c.Members = append(c.Members, v)
	return v
}

func function(result types.Type, params ...types.Type) *types.Signature {
	sig := &types.Signature{Result: result}
	for _, t := range params {
		sig.Params = append(sig.Params, &types.Param{Type: t})
	}
	return sig
}

func tuple(items ...types.Type) *types.Tuple { return &types.Tuple{Items: items} }

var (
	shapeClass = class("Shape")
	shape      = shapeClass.Self()
	rect       = class("Rect", shapeClass).Self()
	list       = builtins.ListOf
)

func TestNewUnion(t *testing.T) {
	for want, members := range map[string][]types.Type{
		"Never":                 {},
		"int":                   {types.Int, types.Never, types.Int},
		"any":                   {types.Int, types.Any, types.None},
		"bool | int | float":    {types.Float, types.Int, types.Bool},
		"str | Shape | None":    {types.None, rect, types.NewUnion(shape, types.Str)},
		"list[int] | list[str]": {list(types.Str), list(types.Int), list(types.Str)},
	} {
		if got := types.NewUnion(members...).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAssignable(t *testing.T) {
	for _, c := range []struct {
		from, to   types.Type
		fits, back bool
	}{
		{types.Bool, types.Int, true, false},
		{types.Int, types.Float, true, false},
		{types.Int, types.U8, true, true},
		{types.Float, types.F32, true, true},
		{types.Int, types.Str, false, false},
		{rect, shape, true, false},
		{types.None, types.NewUnion(types.Int, types.None), true, false},
		{list(rect), list(shape), false, false},
		{list(types.Int), list(types.Any), true, true},
		{list(rect), builtins.InstanceOf("Iterable", shape), true, false},
		{types.Str, builtins.IteratorOf(types.Str), false, false},
		{tuple(types.Int, types.Bool), builtins.SequenceOf(types.Int), true, false},
		{tuple(types.Int), tuple(types.Int, types.Int), false, false},
		{function(rect, shape), function(shape, rect), true, false},
		{function(types.Int, types.Int), function(types.Int), false, false},
		{&types.ClassType{Of: rect}, &types.ClassType{Of: shape}, true, false},
		{&types.TypeParam{Name: "T", Bound: rect}, shape, true, false},
	} {
		if fits, back := types.Assignable(c.from, c.to), types.Assignable(c.to, c.from); fits != c.fits || back != c.back {
			t.Errorf("%s to %s is %v, and back %v", c.from, c.to, fits, back)
		}
	}
}

func randomType(r *rand.Rand, depth int) types.Type {
	if depth == 0 || r.Intn(3) == 0 {
		leaves := []types.Type{types.None, types.Bool, types.Int, types.Float, types.Str, types.U8, shape, rect}
		return leaves[r.Intn(len(leaves))]
	}
	a, b := randomType(r, depth-1), randomType(r, depth-1)
	return []types.Type{list(a), tuple(a, b), types.NewUnion(a, b), function(a, b), builtins.SequenceOf(a)}[r.Intn(5)]
}

func TestUnionLaws(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for range 2000 {
		a, b, c := randomType(r, 3), randomType(r, 3), randomType(r, 3)
		union := types.NewUnion(a, types.NewUnion(b, c))
		if other := types.NewUnion(types.NewUnion(c, a), b); !types.Identical(union, other) || union.String() != other.String() {
			t.Fatalf("%s differs from %s", union, other)
		}
		for _, m := range types.Members(a) {
			if held := types.MemberFor(m, union); held == nil || !types.Assignable(m, held) {
				t.Fatalf("%s has no place in %s", m, union)
			}
		}
	}
}

func TestResolutionOrder(t *testing.T) {
	top := class("Top")
	left, right := class("Left", top), class("Right", top)
	bottom := class("Bottom", left, right)
	if order, ok := bottom.Linearize(); !ok || !slices.Equal(order, []*types.Class{bottom, left, right, top}) {
		t.Errorf("a diamond gives %v, %v", order, ok)
	}
	if _, ok := class("Crossed", top, left).Linearize(); ok {
		t.Error("a base before its own subclass is consistent")
	}
	field(top, "x", types.Int)
	y, x, z := field(top, "y", types.Int), field(right, "x", types.Str), field(bottom, "z", types.Int)
	if bottom.Lookup("x") != x || !slices.Equal(bottom.Fields(), []*types.Var{x, y, z}) {
		t.Error("a redeclared field must win and keep its place")
	}
}

func TestMemberOfGenericBase(t *testing.T) {
	item, box, shelf := &types.TypeParam{Name: "T"}, class("Box"), class("Shelf")
	row := &types.TypeParam{Name: "U"}
	box.TypeParams, shelf.TypeParams = []*types.TypeParam{item}, []*types.TypeParam{row}
	field(box, "item", types.NewUnion(item, types.None))
	shelf.Bases = []*types.Instance{{Class: box, Args: []types.Type{list(row)}}}
	if _, got := types.Member(&types.Instance{Class: shelf, Args: []types.Type{types.Str}}, "item"); got.String() != "list[str] | None" {
		t.Errorf("got %s", got)
	}
}

func TestItemType(t *testing.T) {
	for source, want := range map[types.Type]types.Type{
		types.Bytes:                                  types.Int,
		builtins.DictOf(types.Str, types.Int):        types.Str,
		tuple(types.Int, types.Str):                  types.NewUnion(types.Int, types.Str),
		types.NewUnion(types.Str, list(types.Float)): types.NewUnion(types.Str, types.Float),
		builtins.InstanceOf("File"):                  types.Str,
		builtins.InstanceOf("range"):                 types.Int,
	} {
		if got := types.ItemType(source); got == nil || !types.Identical(got, want) {
			t.Errorf("%s gives %v, want %s", source, got, want)
		}
	}
	for _, source := range []types.Type{types.Int, shape, types.NewUnion(types.Str, types.None)} {
		if got := types.ItemType(source); got != nil {
			t.Errorf("%s gives %s", source, got)
		}
	}
}

func TestCommonNumber(t *testing.T) {
	for _, c := range [][3]types.Type{{types.Bool, types.Bool, types.Int}, {types.Int, types.U8, types.U8}, {types.I32, types.U32, types.U32}, {types.U32, types.I64, types.I64}, {types.U64, types.Float, types.Float}, {types.Float, types.F32, types.F32}, {types.F32, types.F64, types.F64}} {
		if types.CommonNumber(c[0], c[1]) != c[2] || types.CommonNumber(c[1], c[0]) != c[2] {
			t.Errorf("%s with %s is not %s", c[0], c[1], c[2])
		}
	}
}
