package toolchain

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/tests/jacctest"
)

// x86Features are those that every gcc from 12 on reports in the same way.
const x86Features = `cmov mmx popcnt sse sse2 sse3 ssse3 sse4.1 sse4.2 avx avx2 sse4a fma4 xop fma avx512f bmi bmi2 aes pclmul avx512vl avx512bw
	avx512dq avx512cd avx512vbmi avx512ifma avx512vpopcntdq avx512vbmi2 gfni vpclmulqdq avx512vnni avx512bitalg avx512bf16 adx abm
	clflushopt clwb clzero cmpxchg16b cmpxchg8b f16c fsgsbase fxsave lahf_lm lm lzcnt movbe movdir64b movdiri mwaitx osxsave prfchw rdpid
	rdrnd rdseed rtm serialize sha vaes wbnoinvd xsave xsavec xsaveopt xsaves amx-tile amx-int8 avxvnni avx512fp16
	x86-64 x86-64-v2 x86-64-v3 x86-64-v4`

func TestTheProcessorIsWhatLibgccFinds(t *testing.T) {
	text := "int printf(const char *, ...);\nint main(void) {\n"
	for builtin, names := range map[string]string{"supports": x86Features, "is": "intel amd amdfam17h amdfam19h znver2 haswell skylake"} {
		for _, name := range strings.Fields(names) {
			text += fmt.Sprintf("printf(\"%s %%d\\n\", !!__builtin_cpu_%s(%[1]q));\n", name, builtin)
		}
	}
	source := filepath.Join(t.TempDir(), "cpu.c")
	check(t, fileutil.Write(source, []byte(text+"}\n")))
	jacctest.Command{Args: []string{"gcc", "-c", "-fPIC", source, "-o", source + ".o"}}.Output(t)
	jacctest.Command{Args: []string{"gcc", source + ".o", "-o", source + ".gcc"}}.Output(t)
	ours := link(t, cached("linux_x86_64"), t.TempDir(), "cpu", Link{Objects: []string{source + ".o"}})
	jacctest.SameLines(t, jacctest.Command{Args: []string{ours}}.Output(t), jacctest.Command{Args: []string{source + ".gcc"}}.Output(t))
}

func TestAFunctionsBestVersionIsChosen(t *testing.T) {
	const rest = `int printf(const char *, ...);
		int main(void) { printf("%d %d\n", version(), !!__builtin_cpu_supports(FEATURE)); }`
	x86, arm := cached("linux_x86_64"), cached("linux_arm64")
	program := link(t, x86, t.TempDir(), "versions", Link{Objects: compileText(t, x86, `#define FEATURE "sse4.2"
		__attribute__((target("default"))) int version(void) { return 0; }
		__attribute__((target(FEATURE))) int version(void) { return 1; }`+rest)})
	jacctest.SameLines(t, jacctest.Command{Args: []string{program}}.Output(t), "1 1\n")
	program = link(t, arm, t.TempDir(), "versions", Link{Objects: compileText(t, arm, `#define FEATURE "sve2"
		__attribute__((target_version("default"))) int version(void) { return 0; }
		__attribute__((target_version(FEATURE))) int version(void) { return 1; }`+rest)})
	jacctest.SameLines(t, jacctest.OnArm64(program).Output(t), "1 1\n")
}
