// Command jac-libc builds a target's libc, for the rules. It is `jacc action libc` in a program
// that stays the same when the compiler changes.
package main

import (
	"fmt"
	"os"

	"rules_jac/compiler/driver/libc"
)

func main() {
	if err := libc.Action(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "jac-libc:", err)
		os.Exit(1)
	}
}
