package layout

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	rt "rules_jac/compiler/runtime/na"
)

// TestAgreesWithTheRuntime has a C compiler check each number against layout.h.
func TestAgreesWithTheRuntime(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, rt.Sources); err != nil {
		t.Fatal(err)
	}
	for flag, target := range map[string]Target{"-m64": {8}, "-m32": {4}} {
		var text strings.Builder
		text.WriteString("#include \"layout.h\"\n")
		for expression, number := range numbers(target) {
			fmt.Fprintf(&text, "_Static_assert(%s == %d, \"%[1]s\");\n", expression, number)
		}
		// With this flag, 32-bit x86 aligns a 64-bit integer as wasm32 does.
		check := exec.Command("gcc", flag, "-malign-double", "-ffreestanding", "-fsyntax-only", "-I", folder, "-x", "c", "-")
		check.Stdin = strings.NewReader(text.String())
		if output, err := check.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", flag, err, output)
		}
	}
}

func numbers(t Target) map[string]int {
	return map[string]int{
		"sizeof(jac_object)": t.HeaderSize(), "offsetof(jac_object, type)": ObjectType,
		"sizeof(jac_value)": 16, "offsetof(jac_value, bits)": ValueBits,
		"sizeof(jac_type)": t.DescriptorSize(), "offsetof(jac_type, storage)": TypeStorage,
		"offsetof(jac_str, size)": StrSize, "offsetof(jac_str, length)": StrLength, "offsetof(jac_str, data)": StrData,
		"offsetof(jac_list, length)": Length, "offsetof(jac_list, capacity)": Capacity, "offsetof(jac_list, items)": Items,
		"offsetof(jac_table, length)": Length, "offsetof(jac_table, end)": TableEnd, "offsetof(jac_table, entries)": Items,
		"offsetof(jac_table, stride)": t.TableStride(), "offsetof(jac_table, value_offset)": t.TableStride() + 1,
		"sizeof(jac_closure)": t.ClosureSize(), "offsetof(jac_closure, code)": t.ClosureCode(),
		"offsetof(jac_closure, entry)": t.ClosureEntry(), "offsetof(jac_exception, origin)": t.ExceptionOrigin(),
		"sizeof(jac_exception)": t.Word(familyWords[Exception]), "sizeof(jac_node)": t.Word(familyWords[Node]),
		"sizeof(jac_edge)": t.Word(familyWords[Edge]), "sizeof(jac_walker)": t.Word(familyWords[Walker]),
		"JAC_EXCEPTION": int(Exception), "JAC_NODE": int(Node), "JAC_EDGE": int(Edge), "JAC_WALKER": int(Walker),
		"JAC_STORE_WORD": int(Word), "JAC_STORE_POINTER": int(Pointer), "JAC_STORE_BOXED": int(Boxed),
		"JAC_STORE_U8": int(U8), "JAC_STORE_I8": int(I8), "JAC_STORE_U16": int(U16), "JAC_STORE_I16": int(I16),
		"JAC_STORE_U32": int(U32), "JAC_STORE_I32": int(I32), "JAC_STORE_F32": int(F32),
		"JAC_METHOD": int(Method), "JAC_GETTER": int(Getter), "JAC_SETTER": int(Setter),
	}
}
