package na

import (
	"unicode/utf8"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

func isText(t types.Type) bool { return t.Kind() == types.StrKind || t.Kind() == types.BytesKind }

func (f *function) byteSize(text llvm.Value) llvm.Value {
	return f.LoadCount(llvm.I64, f.At(text, layout.StrSize), tagText)
}

func (f *function) byteAt(text value, offset llvm.Value) llvm.Value {
	return f.Resize(f.Load(llvm.I8, f.Index(llvm.I8, f.items(text), offset), tagText), llvm.I64, false)
}

// codeAt returns the code point of a str at an index that is in range.
func (f *function) codeAt(text value, index llvm.Value) llvm.Value {
	return f.Unless(f.Compare(llvm.NE, f.byteSize(text.v), f.length(text)), llvm.I64,
		func() llvm.Value { return f.Touching(tagRuntime, f.runtime("jac_str_code_at", text.v, index)) },
		func() llvm.Value { return f.byteAt(text, index) })
}

// indexedCode returns ord(e) without making the character, if e is an item of a str.
func (f *function) indexedCode(e ir.Expr) (code value, ok bool) {
	item, ok := e.(*ir.Item)
	if !ok || item.X.Type() != types.Str {
		return value{}, false
	}
	defer f.moveTo(e)()
	return f.with(item, []ir.Expr{item.X, item.Key}, func(xs []value) value {
		return integer(f.codeAt(xs[0], f.position(f.keyOf(item, xs[1]), f.length(xs[0]), "STR_INDEX")))
	}), true
}

const (
	digits = "0123456789"
	lowers = "abcdefghijklmnopqrstuvwxyz"
	uppers = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	spaces = " \t\n\v\f\r\x1c\x1d\x1e\x1f"
)

// asciiClasses holds the ASCII characters that pass each of the common tests of a str.
var asciiClasses = map[string]string{
	"str.isdigit": digits, "str.isalpha": lowers + uppers, "str.isalnum": digits + lowers + uppers,
	"str.islower": lowers, "str.isupper": uppers, "str.isspace": spaces,
}

// classify compiles a test of one character, as in c.isdigit() or c in "aeiou", to a lookup in a mask
// for ASCII. It reports whether the call is of that form.
func (f *function) classify(e *ir.Builtin) (result value, ok bool) {
	members, ok := asciiClasses[e.Func.Intrinsic]
	var fixed []llvm.Value
	if e.Func.Intrinsic == "str.contains" {
		if literal, isLiteral := e.Args[0].(*ir.Const); isLiteral {
			members, ok, fixed = literal.Value.(string), true, []llvm.Value{f.expr(literal).v}
		}
	}
	if !ok {
		return value{}, false
	}
	code, ok := f.characterCode(e.Args[len(fixed)])
	if !ok {
		return value{}, false
	}
	return boolean(f.Unless(f.CompareInt(llvm.UGE, code.v, utf8.RuneSelf), llvm.I1, func() llvm.Value {
		character := value{v: f.runtime("jac_chr", code.v), typ: types.Str, owned: true}
		defer f.release(character)
		return f.runtime(rt.Intrinsic(e.Func.Intrinsic).Name, append(fixed, character.v)...)
	}, func() llvm.Value { return f.isAmong(code.v, members) })), true
}

// characterCode is indexedCode, and also takes a call of chr; its argument is not checked.
func (f *function) characterCode(e ir.Expr) (code value, ok bool) {
	if call, isCall := e.(*ir.Builtin); isCall && call.Func.Intrinsic == "chr" {
		return f.expr(call.Args[0]), true
	}
	return f.indexedCode(e)
}

// isAmong tests whether the code of an ASCII character is one of those in members.
func (f *function) isAmong(code llvm.Value, members string) llvm.Value {
	var halves [2]int64
	for _, member := range []byte(members) {
		if member < utf8.RuneSelf {
			halves[member/64] |= 1 << (member % 64)
		}
	}
	half := f.Select(f.CompareInt(llvm.ULT, code, 64), llvm.Int(llvm.I64, halves[0]), llvm.Int(llvm.I64, halves[1]))
	return f.Resize(f.Do(llvm.LShr, half, f.DoInt(llvm.And, code, 63)), llvm.I1, false)
}

func (f *function) forEachCharacter(s *ir.ForEach, text value) {
	index := f.newCounter(i64(0))
	f.loop(s.Label, s.Body, func(stopUnless func(llvm.Value)) {
		i := index.get()
		stopUnless(f.Compare(llvm.LT, i, f.length(text)))
		f.bindItem(s.Var, func() value {
			if s.Var.Type == types.Int {
				return integer(f.codeAt(text, i))
			}
			return value{v: f.runtime("jac_str_at", text.v, i), typ: types.Str, owned: true}
		})
	}, index.increment)
}

func (f *function) concat(e *ir.Concat) value {
	if len(e.Parts) != 2 {
		return f.with(e, e.Parts, f.join)
	}
	mark := f.scope
	parts := f.operands(e, e.Parts)
	f.scope = mark
	if !parts[0].owned {
		return f.holding(parts, f.join)
	}
	return value{v: f.appended(parts[0], parts[1]), typ: types.Str, owned: true}
}

// appended takes over head, which grows in place if nothing else has it. tail is a str or a code point.
func (f *function) appended(head, tail value) llvm.Value {
	if tail.typ == types.Int {
		return f.runtime("jac_str_append_code", head.v, tail.v)
	}
	joined := f.runtime("jac_str_append", head.v, tail.v)
	f.release(tail)
	return joined
}

func (f *function) join(parts []value) value {
	switch len(parts) {
	case 0:
		return f.literal("", types.Str)
	case 1:
		return parts[0]
	case 2:
		return value{v: f.runtime("jac_str_add", parts[0].v, parts[1].v), typ: types.Str, owned: true}
	}
	array := f.Slots(llvm.Ptr, len(parts))
	for i, part := range parts {
		f.Store(part.v, f.At(array, i*f.classes.PointerSize), "")
	}
	return value{v: f.runtime("jac_concat", array, i64(len(parts))), typ: types.Str, owned: true}
}

// appendInPlace compiles s += t so that the str can grow where it is, and reports whether s is of that form.
func (f *function) appendInPlace(s *ir.Assign) bool {
	concat, ok := s.Value.(*ir.Concat)
	if !ok || len(concat.Parts) < 2 || !samePlace(concat.Parts[0], s.Place) {
		return false
	}
	var rest ir.Expr = &ir.Concat{Typed: concat.Typed, Parts: concat.Parts[1:]}
	if len(concat.Parts) == 2 {
		rest = concat.Parts[1]
	}
	if !f.flow.Survives(s.Place, rest) {
		// Hold the old text meanwhile. If the place still has it afterwards, it is again the only one to.
		parts := f.owningAll([]ir.Expr{s.Place, rest})
		place := f.slotOf(s.Place)
		f.replace(place, value{v: llvm.Null, typ: types.Str})
		f.write(place, f.appended(parts[0], parts[1]))
		return true
	}
	head := f.expr(s.Place)
	tail, isCode := f.indexedCode(rest)
	if !isCode {
		tail = f.expr(rest)
	}
	f.write(f.slotOf(s.Place), f.appended(head, tail))
	return true
}
