// Command jacc compiles, checks, runs and tests Jac programs.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/action"
	"rules_jac/compiler/internal/work"
)

const usage = `Usage:
  jacc check [--syntax-only] [--format text|json] PATH...
  jacc run [--as sv|cl|na|wasm] FILE [ARG...]
  jacc test [--filter PATTERN] PATH...
  jacc build --emit py|js|ll|exe|shared|wasm|bundle -o OUT FILE [C_INPUT...]
  jacc build --emit mod [--capability NAME]... [--memory-limit MIB] [--time-limit S] -o FOLDER FILE [C_INPUT...]
  jacc serve FILE [--port N] [--db FILE] [--host ADDRESS] [--max-body BYTES] [--token-seconds N]
  jacc bindings --lang c|cpp|python|go|node|wasm [--prefix P] [--check] [--no-library] -o DIR FILE [C_INPUT...]
  jacc abi-diff OLD NEW
  jacc doctor

Options of check, run, test, build and bindings:
  --as sv|cl|na|wasm  the codespace of unmarked code; wasm is na on wasm32
  --target TRIPLE     the platform of native code; the default is this machine
  -O0, -O2            how much to optimise; the default is -O2
  -g                  keep debugging information in native code
  --mod FOLDER        apply a compile-time mod; may be repeated
  --trace             print the phases of the mods with their times

Exit status: 0 on success, 1 on errors in the source, 2 on a wrong call, 3 on a fault
of jacc or of its tools. run exits as the program does.
`

var commands = map[string]func(*driver.Host, []string) error{
	"check": check, "run": run, "test": test, "build": build, "serve": serve, "doctor": doctor,
	"bindings": bindings, "abi-diff": abiDiff,
	"outline": func(host *driver.Host, _ []string) error { return host.ServeOutlines() },
	"action":  func(host *driver.Host, args []string) error { return action.Run(args, host.Stderr) },
}

func main() {
	// A compiler's heap starts small and grows fast. The ballast, which is never touched and so takes
	// no memory, spares it the first dozen collections.
	var ballast []byte
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, 16<<20)
		debug.SetGCPercent(200)
	}
	if !work.Tracing() {
		go func() {
			fmt.Fprint(os.Stderr, work.AwaitEndlessRecursion().Text())
			os.Exit(driver.ExitFault)
		}()
	}
	status := jacc(&driver.Host{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}, os.Args[1:])
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

func jacc(host *driver.Host, args []string) int {
	return driver.Report(host.Stderr, func() error {
		err := dispatch(host, args)
		if errors.Is(err, flag.ErrHelp) {
			_, err = io.WriteString(host.Stdout, usage)
		}
		return err
	})
}

func dispatch(host *driver.Host, args []string) error {
	switch {
	case len(args) == 0:
		return driver.Usagef("a command is missing\n\n%s", usage[:len(usage)-1])
	case slices.Contains([]string{"help", "-h", "-help", "--help"}, args[0]):
		return flag.ErrHelp
	case commands[args[0]] == nil:
		return wrongCall("there is no command '%s'", args[0])
	}
	return commands[args[0]](host, args[1:])
}

func wrongCall(format string, args ...any) error {
	return driver.Usagef("%s; see 'jacc help'", fmt.Sprintf(format, args...))
}

func check(host *driver.Host, args []string) error {
	f := newFlags()
	syntaxOnly := f.Bool("syntax-only", false, "")
	format := f.choice("format", "text", "json")
	paths, err := f.parsePaths(args)
	if err != nil {
		return err
	}
	var diags diag.List
	if *syntaxOnly {
		diags, err = driver.CheckSyntax(paths)
	} else {
		diags, err = driver.Check(paths, f.options)
	}
	if err != nil {
		return err
	}
	if *format == "json" {
		err = diags.WriteJSON(host.Stdout)
	} else if len(diags) > 0 {
		err = diags.WriteText(host.Stderr)
	}
	if status := driver.Status(diags); err == nil && status != driver.ExitOK {
		return driver.ProgramExit(status)
	}
	return err
}

func run(host *driver.Host, args []string) error {
	f := newFlags()
	if err := f.parse(args); err != nil {
		return err
	}
	if f.NArg() == 0 {
		return wrongCall("a file is missing")
	}
	return host.Run(f.Arg(0), f.Args()[1:], f.options)
}

func test(host *driver.Host, args []string) error {
	f := newFlags()
	filter := f.String("filter", "", "")
	paths, err := f.parsePaths(args)
	if err != nil {
		return err
	}
	return host.Test(paths, *filter, f.options)
}

func build(host *driver.Host, args []string) error {
	f := newFlags()
	emit, out := f.choice("emit", driver.Emits()...), f.String("o", "", "")
	applyManifest := f.declareManifest()
	paths, err := f.parsePaths(args)
	switch {
	case err != nil:
		return err
	case *emit == "":
		return wrongCall("--emit is missing")
	case *out == "":
		return wrongCall("-o is missing")
	}
	if err := applyManifest(*emit, paths[0]); err != nil {
		return err
	}
	return host.Build(driver.Build{Options: f.options, Emit: *emit, File: paths[0], Extra: paths[1:], Output: *out})
}

func serve(host *driver.Host, args []string) error {
	f := newFlags()
	var options []string
	for _, name := range []string{"port", "db", "host", "max-body", "token-seconds"} {
		f.Func(name, "", func(value string) error {
			options = append(options, "--"+name+"="+value)
			return nil
		})
	}
	paths, err := f.parsePaths(args)
	switch {
	case err != nil:
		return err
	case len(paths) > 1:
		return wrongCall("serve takes one file, and follows its imports")
	case f.options.As != nil || f.options.Target != nil:
		return wrongCall("serve takes neither --as nor --target")
	}
	return host.Serve(paths[0], options)
}

func doctor(host *driver.Host, args []string) error {
	if len(args) > 0 {
		return wrongCall("doctor takes no arguments")
	}
	return host.Doctor()
}
