//go:build !linux

package driver

import "syscall"

func endWithParent() *syscall.SysProcAttr { return nil }

// inForeground assumes that an interrupt comes from a terminal, which has told the program too.
func inForeground() bool { return true }
