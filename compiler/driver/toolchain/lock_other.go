//go:build !unix

package toolchain

import "os"

// lock does nothing here: processes that need the same entry each build it.
func lock(*os.File) {}
