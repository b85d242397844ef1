package driver

import (
	"path/filepath"

	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
)

// ArchiveExports writes the archive that offers a StaticLibrary's :pub names to C, and runs its top-level code.
func (a *Artifact) ArchiveExports(tc *toolchain.Toolchain, mode toolchain.Mode, name, archive string) error {
	text, _, err := a.start(name, tc.Target, mode)
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		object := filepath.Join(temp, "exports.o")
		if err := codegen(tc, toolchain.Mode{Optimize: mode.Optimize}, text, object); err != nil {
			return err
		}
		return tc.Archive(archive, []string{object})
	})
}
