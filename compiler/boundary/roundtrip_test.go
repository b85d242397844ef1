package boundary

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
)

// comparison walks two graphs of objects together by reflection, so that it also sees the fields
// that the encoder does not know of.
type comparison struct {
	t       *testing.T
	paired  map[any]any
	touched map[string]bool // by TYPE.FIELD: whether it was ever other than zero
}

func (c *comparison) compare(path string, want, got reflect.Value) {
	switch want.Kind() {
	case reflect.Pointer, reflect.Interface:
		c.compareTargets(path, want, got)
	case reflect.Struct:
		for i := range want.NumField() {
			if field := want.Type().Field(i); field.IsExported() && field.Type != reflect.TypeFor[diag.Span]() {
				key := want.Type().Name() + "." + field.Name
				c.touched[key] = c.touched[key] || !want.Field(i).IsZero()
				c.compare(path+"."+field.Name, want.Field(i), got.Field(i))
			}
		}
	case reflect.Slice, reflect.Map:
		if want.Len() != got.Len() {
			c.t.Fatalf("%s: %d items, want %d", path, got.Len(), want.Len())
		}
		for key, item := range want.Seq2() {
			if want.Kind() == reflect.Map {
				c.compare(fmt.Sprintf("%s[%v]", path, key), item, got.MapIndex(key))
			} else {
				c.compare(fmt.Sprintf("%s[%v]", path, key), item, got.Index(int(key.Int())))
			}
		}
	default:
		if !want.Equal(got) {
			c.t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}

func (c *comparison) compareTargets(path string, want, got reflect.Value) {
	if want.IsNil() != got.IsNil() || !want.IsNil() && want.Elem().Type() != got.Elem().Type() {
		c.t.Fatalf("%s: got %v, want %v", path, got, want)
	}
	if want.IsNil() {
		return
	}
	if want.Kind() == reflect.Pointer {
		if want.Interface() == got.Interface() {
			return
		}
		switch symbol := want.Interface().(type) {
		case *types.Basic:
			c.t.Errorf("%s: got %v, want %v", path, got, want)
		case types.Object, *types.TypeParam:
			if partner, seen := c.paired[symbol]; seen {
				if partner != got.Interface() {
					c.t.Errorf("%s: one symbol has become two", path)
				}
				return
			}
			c.paired[symbol] = got.Interface()
		}
	}
	c.compare(path, want.Elem(), got.Elem())
}

func TestAModuleSurvivesItsInterface(t *testing.T) {
	both := sample(t, "base.jac")
	maps.Copy(both, sample(t, "surface.jac"))
	fromSource := checkAgainst(t, both, nil)
	base := build(t, "//:base", sample(t, "base.jac"))
	for name, files := range map[string][][]byte{
		"one target":  {build(t, "//:both", both)},
		"two targets": {base, build(t, "//:surface", sample(t, "surface.jac"), base)},
	} {
		t.Run(name, func(t *testing.T) {
			_, decoded := open(t, files...)
			c := &comparison{t, map[any]any{}, map[string]bool{}}
			for _, m := range fromSource {
				c.compare(m.Source.Name, reflect.ValueOf(m.Symbol), reflect.ValueOf(decoded[m.Source.Name]))
			}
			maps.DeleteFunc(c.touched, func(_ string, touched bool) bool { return touched })
			onlyBuiltinOrLocal := []string{"Func.Intrinsic", "Func.Local", "Func.Lowered", "Func.Overloads", "Module.Builtin"}
			if untested := slices.Sorted(maps.Keys(c.touched)); !slices.Equal(untested, onlyBuiltinOrLocal) {
				t.Errorf("the samples leave these fields zero: %v", untested)
			}
		})
	}
}

func TestOnlyDeclarationsChangeAnInterface(t *testing.T) {
	base, surface := build(t, "//:base", sample(t, "base.jac")), sample(t, "surface.jac")["surface.jac"]
	original := build(t, "//:surface", folder{"surface.jac": surface}, base)
	for _, edit := range []struct {
		old, new string
		changes  bool
	}{
		{"import os;", "import os;", false},
		{"import os;", "\n\n# a comment\nimport   os;", false},
		{"return x * 2;", "y = [x, x]; def local -> i32 { return y[0]; } return local() + y[1];", false},
		{"return (1, 2);", `print(f"{Box(1)} {base.Level.LOW}"); return (3,);`, false},
		{"sqrt(2.0)", "sqrt(3.0)", false},
		{"limit: int = 3", "limit: int = 4", false},
		{"with entry {", `test "new" { assert twice(1); } with entry {`, false},
		{"d: int = -7", "d: int = -8", true},
		{"def count ->", "def count(n: int) ->", true},
		{"Takes every", "Has every", true},
	} {
		if !strings.Contains(surface, edit.old) {
			t.Fatalf("the sample has no %q", edit.old)
		}
		edited := build(t, "//:surface", folder{"surface.jac": strings.Replace(surface, edit.old, edit.new, 1)}, base)
		if bytes.Equal(edited, original) == edit.changes {
			t.Errorf("%q: want a change: %v", edit.new, edit.changes)
		}
	}
}

func tryReading(files ...[]byte) (all []*types.Module, err error) {
	set := &Set{}
	var last *Interface
	for _, data := range files {
		if last, err = set.Add(data); err != nil {
			return nil, err
		}
	}
	return last.Modules()
}

// damaged returns an interface file after a change to its surface.
func damaged(t *testing.T, data []byte, change func(*jaci.Surface)) []byte {
	t.Helper()
	file, surface := &jaci.File{}, &jaci.Surface{}
	if proto.Unmarshal(data, file) != nil || proto.Unmarshal(file.Surface, surface) != nil {
		t.Fatal("the file is already damaged")
	}
	change(surface)
	file.Surface = marshal(surface)
	return marshal(file)
}

func TestUnusableInterfacesAreExplained(t *testing.T) {
	base := build(t, "//:base", sample(t, "base.jac"))
	surface := build(t, "//:surface", sample(t, "surface.jac"), base)
	classes := build(t, "//:c", folder{"c.jac": "class A {} class B(A) {}"})
	for want, files := range map[string][][]byte{
		"not a Jac interface":            {[]byte("some text")},
		"of version 99":                  {marshal(&jaci.File{Version: 99})},
		"needs the interface of //:base": {surface},
		"another version of //:base":     {build(t, "//:base", folder{"base.jac": "glob x = 1;"}), surface},
		"missing or of the wrong kind":   {damaged(t, classes, func(s *jaci.Surface) { s.Types = nil })},
		"belongs to nothing": {damaged(t, build(t, "//:e", folder{"e.jac": "enum E { A }"}), func(s *jaci.Surface) {
			for _, symbol := range s.Symbols {
				symbol.Class = 0
			}
		})},
		"in terms of itself": {damaged(t, classes, func(s *jaci.Surface) {
			s.Symbols[1].GetClassBody().Bases = s.Symbols[2].GetClassBody().Bases
		})},
	} {
		if _, err := tryReading(files...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// refusedOrUsable wants any bytes to be refused, or to give modules that can be imported and encoded again.
func refusedOrUsable(t *testing.T, files ...[]byte) {
	all, err := tryReading(files...)
	if err != nil {
		return
	}
	for _, m := range all {
		for _, member := range m.Members {
			describe(member)
		}
		user := checkAgainst(t, folder{"user.jac": "include dep;"}, map[string]*types.Module{"dep": m})
		if _, err := tryReading((&Set{}).Encode("//:user", user)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryByteMayBeDamaged(t *testing.T) {
	base := build(t, "//:base", sample(t, "base.jac"))
	for at := range base {
		for _, step := range []byte{1, 2, 255} {
			data := slices.Clone(base)
			data[at] += step
			refusedOrUsable(t, data)
		}
	}
}

func FuzzReader(f *testing.F) {
	base := build(f, "//:base", sample(f, "base.jac"))
	f.Add(build(f, "//:surface", sample(f, "surface.jac"), base))
	f.Add(build(f, "//:c", folder{"c.jac": "class A[T] { has x: T | None; } def f(a: A[int]) {}"}))
	f.Fuzz(func(t *testing.T, data []byte) { refusedOrUsable(t, base, data) })
}
