package main

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"rules_jac/tests/jacctest"
)

func bridgeProject(t *testing.T, host string) *project {
	t.Helper()
	p := newProject(t, nil)
	p.must(os.CopyFS(p.folder, os.DirFS("testdata/bridge")))
	p.must(os.WriteFile(p.path("values.jac"), []byte(strings.ReplaceAll(p.read("values.jac"), "\nHOST {", "\n"+host+" {")), 0o666))
	return p
}

func TestValuesCrossToNativeCodeAndBack(t *testing.T) {
	for _, host := range []string{"sv", "cl"} {
		t.Run(host, func(t *testing.T) {
			t.Parallel()
			p := bridgeProject(t, host)
			jacctest.SameLines(t, p.succeeds("run --as "+host+" values.jac"), p.read("values.out"))
		})
	}
}

func TestServerCodeSeesNativeObjectsInPlace(t *testing.T) {
	p := bridgeProject(t, "sv")
	jacctest.SameLines(t, p.succeeds("run views.jac"), p.read("views.out"))
}

func TestBuiltOutputsHoldTheirNativeCode(t *testing.T) {
	server, client := bridgeProject(t, "sv"), bridgeProject(t, "cl")
	server.succeeds("build --emit py -o out values.jac")
	python := cmp.Or(os.Getenv("JACC_PYTHON"), "python3")
	jacctest.SameLines(t, server.command(python, "-B", "out/values.py").Output(t), server.read("values.out"))
	client.succeeds("build --emit js -o out.mjs values.jac")
	jacctest.SameLines(t, client.command("node", "out.mjs").Output(t), client.read("values.out"))
}

func TestAClientMissesACLibraryOnlyWhenItCallsIt(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `na {
			import from checksum { def byte_sum(n: i32) -> i32; }
			def summed(n: int) -> int { return byte_sum(n); }
			def twice(n: int) -> int { return 2 * n; }
		}
		with entry {
			print(twice(4));
			try { summed(1); } except ImportError as error { print(error); }
			print(twice(5));
		}`})
	jacctest.SameLines(t, p.succeeds("run --as cl m.jac"), "8\nthe client has no C library for byte_sum\n10\n")
}

func TestAnotherLibrarysNumbersCross(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `import numbers, fractions;
		na def scaled(n: int, factor: float) -> float { return n * factor; }
		class Int64 { def __int__(self: Int64) -> int { return 3; } }
		class Float32 { def __float__(self: Float32) -> float { return 0.5; } }
		with entry {
			n: any = numbers.Integral.register(Int64)();
			factor: any = numbers.Real.register(Float32)();
			print(scaled(n, factor));
			try { scaled(n, fractions.Fraction(1, 3)); } except TypeError as error { print(error); }
		}`})
	jacctest.SameLines(t, p.succeeds("run m.jac"), "1.5\na Fraction object cannot cross to native code\n")
}

func TestAResponseHoldsANativeObject(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `na { obj Tally { has marks: list[int]; } def tally(n: int) -> Tally { return Tally([n, n]); } }
		def:pub twice(n: int) -> any { return tally(n); }`})
	cmd := exec.CommandContext(t.Context(), jacctest.Jacc, "serve", p.path("m.jac"), "--port", "0")
	messages, err := cmd.StderrPipe()
	p.must(err)
	p.must(cmd.Start())
	defer func() {
		p.must(cmd.Process.Signal(syscall.SIGTERM))
		_ = cmd.Wait()
	}()
	line, _ := bufio.NewReader(messages).ReadString('\n')
	response, err := http.Post(regexp.MustCompile(`http://\S+`).FindString(line)+"/function/twice", "application/json", strings.NewReader(`{"n":4}`))
	if err != nil {
		t.Fatalf("%v, after %q", err, line)
	}
	body, err := io.ReadAll(response.Body)
	p.must(errors.Join(err, response.Body.Close()))
	if !strings.Contains(string(body), `"_jac_type":"Tally","marks":[4,4]`) {
		t.Errorf("got %s", body)
	}
}

func TestWhatCannotCrossIsRefusedWhereItIsUsed(t *testing.T) {
	const native = `na {
		glob count: int = 0;
		obj Box { has n: int = 0; }
		import from geometry { obj Vec { has x: f32; } def length(v: Vec) -> f32; }
		def measure(v: Vec) -> f32 { return length(v); }
		def boxed -> Box { return Box(); }
		def loose(x: any) -> int | float { return 1; }
		def twice(n: int) -> int { return 2 * n; }
	}
	async def later -> int { return 1; }
	`
	for code, message := range map[string]string{
		"with entry { print(count); }":         "it is a variable",
		"with entry { print(measure); }":       "the type Vec cannot cross",
		"with entry { print(length); }":        "it is a C function",
		`with entry { twice("text"); }`:        "error[E1",
		"cl { with entry { boxed(); } }":       "the type Box cannot cross",
		"cl { with entry { loose(1); } }":      "the type any cannot cross",
		`cl { with entry { twice("text"); } }`: "error[E1",
		"na { def wait { later(); } }":         "it is async",
	} {
		p := newProject(t, map[string]string{"m.jac": native + code})
		p.fails("check m.jac", 1, "m.jac:11:")
		p.fails("check m.jac", 1, message)
	}
	p := newProject(t, map[string]string{"m.jac": "sv def one -> int { return 1; }\nwith entry { print(one()); }"})
	p.fails("build --emit exe -o out m.jac", 1, "m.jac:2:20: error[E5027]")
}

func TestNativeCodeThatTheServerNeverUsesNeedsNoZig(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `na def upper -> int { return 1; } with entry { print("ran".upper()); }`})
	p.env = []string{"JACC_ZIG=/no/zig"}
	jacctest.SameLines(t, p.succeeds("run m.jac"), "RAN\n")
}
