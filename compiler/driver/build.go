package driver

import (
	"path/filepath"

	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/syntax"
)

// Emits lists the kinds of output.
var Emits = []string{"py", "js", "ll", "exe", "shared", "wasm", "bundle"}

// Build compiles the program that starts at a file. It writes nothing unless it succeeds.
func (h *Host) Build(file string, emit, out string, opts Options) error {
	if isSource(out) {
		return Usagef("the output %s would be a source file", out)
	}
	p, err := h.open(file, spaceOf(file, opts.As, syntax.Server))
	if err != nil {
		return err
	}
	files, err := p.standalonePython()
	if err != nil {
		return err
	}
	return publishTree(out, files, sv.Stem(p.main()), sv.PythonSuffix, sv.StubSuffix)
}

// publishTree writes files into the folder out. If out has the first of the endings it is a file
// instead: the main module's files are named after it, and the rest go beside it.
func publishTree(out string, files Files, main string, endings ...string) error {
	if filepath.Ext(out) != endings[0] {
		return publish(out, files, "")
	}
	stem := filepath.Base(out[:len(out)-len(endings[0])])
	for _, ending := range endings {
		if _, taken := files[stem+ending]; taken && stem != main {
			return Usagef("cannot write %s: an imported module needs that name", out)
		}
		if data, ok := files[main+ending]; ok {
			delete(files, main+ending)
			files[stem+ending] = data
		}
	}
	return publish(filepath.Dir(out), files, "")
}
