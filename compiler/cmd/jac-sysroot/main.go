// Command jac-sysroot adds the Jac runtime to a libc, for the rules. It is `jacc action sysroot` in a program
// that stays the same when the compiler changes.
package main

import (
	"fmt"
	"os"

	"rules_jac/compiler/driver/sysroot"
)

func main() {
	if err := sysroot.Action(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "jac-sysroot:", err)
		os.Exit(1)
	}
}
