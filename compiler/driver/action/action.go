// Package action is the compiler's side of the Bazel rules: `jacc action NAME @PARAMS`.
//
// An action reads only the files that its flags name, and nothing from the environment. The flags
// are private to one version of the rules, which write them in rules/private/actions.
package action

import (
	"io"

	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/lcov"
	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/sysroot"
)

var actions = map[string]func(*request) error{
	"interface":  writeInterface,
	"descriptor": writeDescriptor,
	"manifest":   writeManifest,
	"validate":   validate,
	"python":     compilePython,
	"javascript": compileJavaScript,
	"llvm":       compileLLVM,
	"codegen":    generateCode,
	"cc":         compileC,
	"bindings":   writeBindings,
	"link":       link,
	"archive":    writeArchives,
	"runtime":    copyRuntime,
	"dynamic":    linkBridgeLibrary,
	"bundle":     writeBundle,
	"unpack":     unpackPackages,
	"desktop":    writeDesktop,
	"tests":      writeTestPlan,
}

// standaloneActions parse their own flags, since each is also a program of its own, or stands in for one.
var standaloneActions = map[string]func(args []string) error{"lcov": lcov.Action, "libc": libc.Action, "sysroot": sysroot.Action}

// Run performs the action that args name, and writes its warnings to stderr. An argument @FILE
// stands for the lines of that file.
func Run(args []string, stderr io.Writer) error {
	if len(args) > 0 && standaloneActions[args[0]] != nil {
		return standaloneActions[args[0]](args[1:])
	}
	if len(args) == 0 || actions[args[0]] == nil {
		return driver.Usagef("'jacc action' is called by rules_jac, and both must be of the same version")
	}
	r, err := parse(args[1:])
	if err != nil {
		return driver.Usagef("action %s: %v", args[0], err)
	}
	r.stderr = stderr
	return actions[args[0]](r)
}
