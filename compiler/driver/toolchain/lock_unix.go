//go:build unix

package toolchain

import (
	"os"
	"syscall"
)

// lock waits until no other process holds the file. It only saves double work, so it may fail.
func lock(file *os.File) { _ = syscall.Flock(int(file.Fd()), syscall.LOCK_EX) }
