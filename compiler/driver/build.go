package driver

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// Build describes a call of "jacc build".
type Build struct {
	Options
	Emit   string // one of Emits
	File   string
	Extra  []string // C sources, objects and libraries to link in
	Output string
}

// emitter writes one kind of output.
type emitter struct {
	name  string
	space syntax.Space
	links bool
	write func(*Host, *local, Build) error
}

var emitters = []emitter{
	{"py", syntax.Server, false, emitPython},
	{"js", syntax.Client, false, emitJavaScript},
	{"ll", syntax.Native, false, emitIR},
	{"exe", syntax.Native, true, linker(Executable)},
	{"shared", syntax.Native, true, linker(SharedLibrary)},
	{"wasm", syntax.Native, true, linker(SharedLibrary)},
	{"bundle", syntax.Client, false, emitBundle},
	{"mod", syntax.Native, true, emitMod},
}

// Emits lists the kinds of output.
func Emits() (names []string) {
	for _, e := range emitters {
		names = append(names, e.name)
	}
	return names
}

// Build compiles the program that starts at a file. It writes nothing unless it succeeds.
func (h *Host) Build(b Build) error {
	if b.Output == os.DevNull {
		return scratch.With(func(temp string) error {
			b.Output = filepath.Join(temp, "discarded")
			return h.Build(b)
		})
	}
	e := emitters[slices.Index(Emits(), b.Emit)]
	if err := b.validate(e); err != nil {
		return err
	}
	if b.Emit == "wasm" {
		b.Target = toolchain.Wasm32
	}
	g, err := mainGroup(b.File, b.As)
	if err != nil {
		return err
	}
	if b.As == nil && (e.space != syntax.Client || !isFullStack(b.File)) {
		g.space = e.space
	}
	p, err := h.load(g, false, b.Mods)
	if err != nil {
		return err
	}
	if err := p.requireCode(e.space); err != nil {
		return err
	}
	return e.write(h, p, b)
}

// isFullStack reports whether a module has a plain head and marks its client code. Its unmarked code is
// then the server's, which must stay out of the JavaScript.
func isFullStack(file string) bool {
	variants := variantsOf([]string{file})[0]
	if head, _ := modules.SplitName(filepath.ToSlash(variants[0])); head.Variant {
		return false
	}
	return marksClient(variants[0]) ||
		slices.ContainsFunc(variants, func(variant string) bool { return spaceOf(variant, nil, syntax.Server) == syntax.Client })
}

// marksClient reports whether a file declares something other than imports in a client marker.
func marksClient(path string) bool {
	source, diags := readSource(path, path)
	if diags.HasErrors() {
		return false
	}
	file, _ := syntax.Parse(source)
	return slices.ContainsFunc(file.Body, func(stmt syntax.Stmt) bool {
		block, ok := stmt.(*syntax.SpaceBlock)
		return ok && block.Space == syntax.Client && slices.ContainsFunc(block.Body, func(stmt syntax.Stmt) bool {
			_, isImport := stmt.(*syntax.Import)
			return !isImport
		})
	})
}

func (b Build) validate(e emitter) error {
	switch {
	case isSource(b.Output) || slices.Contains(b.Extra, b.Output):
		return Usagef("the output %s would overwrite a source", b.Output)
	case (b.Emit == "wasm" || b.Emit == "mod") && b.Target != nil && b.Target != toolchain.Wasm32:
		return Usagef("--emit %s contradicts --target %s", b.Emit, b.Target.Name)
	case !e.links && len(b.Extra) > 0:
		return Usagef("--emit %s takes one file, and follows its imports", b.Emit)
	}
	if err := checkExtraInputs(b.Extra); err != nil || !e.links || b.Emit == "mod" {
		return err
	}
	return checkWritable(b.Output)
}

func checkExtraInputs(inputs []string) error {
	for _, input := range inputs {
		if _, err := os.Stat(input); err != nil {
			return Usagef("cannot read %s: %v", input, reason(err))
		} else if isSource(input) {
			return Usagef("a build takes one .jac file, and follows its imports")
		}
	}
	return nil
}

func emitPython(_ *Host, p *local, b Build) error {
	files, err := p.standalonePython()
	if err != nil {
		return err
	}
	target, err := b.target()
	if err == nil {
		err = p.addPythonBridge(files, target)
	}
	if err != nil {
		return err
	}
	return publishTree(b.Output, files, sv.Stem(p.main()), sv.PythonSuffix, sv.StubSuffix)
}

func emitIR(_ *Host, p *local, b Build) error {
	n, err := p.native(Executable, p.Modules[:1], b.Options)
	if err != nil {
		return err
	}
	files := irFiles(n.units)
	if filepath.Ext(b.Output) != irSuffix {
		if files["jac-start"+irSuffix], _, err = n.start("", n.target, n.mode); err != nil {
			return err
		}
	}
	return publishTree(b.Output, files, p.main().Name, irSuffix)
}

func linker(kind ArtifactKind) func(*Host, *local, Build) error {
	return func(h *Host, p *local, b Build) error {
		n, err := p.native(kind, p.Modules[:1], b.Options)
		if err != nil {
			return err
		}
		name, files := filepath.Base(b.Output), Files{}
		if kind == SharedLibrary {
			if files, err = n.companions(libraryName(name, n.target), name, n.target); err != nil {
				return err
			}
			if files[name] != nil {
				return Usagef("cannot write %s: what callers of the library read needs that name", b.Output)
			}
		}
		if files[name], err = n.build(h, name, b.Extra); err != nil {
			return err
		}
		return publish(filepath.Dir(b.Output), files, name)
	}
}

// build returns the bytes of the linked program, which will have a file name.
func (n *nativeProgram) build(h *Host, name string, extra []string) (data []byte, err error) {
	err = scratch.With(func(temp string) error {
		built, err := n.link(h, temp, toolchain.Link{Soname: name}, extra)
		if err == nil {
			data, err = os.ReadFile(built)
		}
		return err
	})
	return data, err
}

// publishTree writes files into the folder out. If out has the first of the endings it is a file
// instead: the main module's files are named after it, and the rest go beside it.
func publishTree(out string, files Files, main string, endings ...string) error {
	stem, isFile := strings.CutSuffix(filepath.Base(out), endings[0])
	if !isFile {
		return publish(out, files, "")
	}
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
