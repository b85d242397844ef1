package driver

import (
	"os"
	"os/exec"
	"strings"

	"rules_jac/compiler/driver/toolchain"
)

// findCXX returns the C++ compiler that presumably built the objects and archives of a link, or nil.
func findCXX(target *toolchain.Target) *toolchain.Driver {
	if words := strings.Fields(os.Getenv("CXX")); len(words) > 0 {
		return &toolchain.Driver{Command: words}
	}
	if host, _ := toolchain.Host(); target != host {
		return nil
	}
	for _, name := range []string{"c++", "g++", "clang++"} {
		if path, err := exec.LookPath(name); err == nil {
			return &toolchain.Driver{Command: []string{path}}
		}
	}
	return nil
}
