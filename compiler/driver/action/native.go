package action

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/internal/work"
)

func (r *request) toolchain() *toolchain.Toolchain { return toolchain.At(r.zig, r.target, r.sysroot) }

func generateCode(r *request) error {
	if text, err := readDeferredErrors(r.inputs); text != nil || err != nil {
		return errors.Join(err, driver.WriteFiles(r.out, driver.Files{deferredErrors: text}))
	}
	objects := map[string]string{}
	for i, ir := range r.inputs {
		// Modules of different folders may share a base name.
		objects[ir] = filepath.Join(r.out, fmt.Sprintf("%d.%s.o", i, filepath.Base(ir)))
	}
	return errors.Join(work.Map(r.inputs, func(ir string) error {
		return r.toolchain().Codegen(r.mode, ir, objects[ir])
	})...)
}

func compileC(r *request) error {
	if len(r.inputs) != 1 {
		return driver.Usagef("the cc action takes one input")
	}
	return r.toolchain().CompileC(r.mode, r.flags, r.inputs[0], r.out)
}

// artifact reads the interfaces of what is linked.
func (r *request) artifact() (*driver.Artifact, error) {
	kind, known := map[string]driver.ArtifactKind{
		"exe": driver.Executable, "test": driver.TestBinary, "library": driver.SharedLibrary, "bridge": driver.Bridge,
		"static": driver.StaticLibrary,
	}[r.kind]
	if !known || len(r.direct) != 1 {
		return nil, driver.Usagef("a link needs its kind and its own interface")
	}
	own := r.direct[0]
	deps := slices.DeleteFunc(r.interfaces, func(path string) bool { return path == own })
	artifact, err := driver.OpenArtifact(kind, own, deps, r.main)
	if err != nil || r.language == "" {
		return artifact, err
	}
	language := bindgen.Lookup(r.language)
	if language == nil {
		return nil, driver.Usagef("there are no bindings for %s", r.language)
	}
	return artifact, artifact.Bind(driver.Binding{Language: language, Name: r.name, Prefix: r.prefix}, r.target)
}

func link(r *request) error {
	if unneeded, err := r.unneeded(); unneeded || err != nil {
		return errors.Join(err, os.WriteFile(r.out, nil, 0o666))
	}
	if err := r.reportDeferredErrors(); err != nil {
		return err
	}
	artifact, err := r.artifact()
	if err != nil {
		return err
	}
	if untested, err := r.keepTestedModules(artifact); untested || err != nil {
		return err
	}
	link := toolchain.Link{
		Mode: r.mode, Output: r.out, Objects: r.inputs, WholeArchives: r.wholeArchives, Inputs: r.libraries, Runpaths: r.runpaths, Flags: r.flags,
	}
	if r.driver.Command != nil {
		link.Driver = &r.driver
	}
	return artifact.Link(r.toolchain(), link)
}

// writeArchives writes a static library: its code, and apart from that its exports.
func writeArchives(r *request) error {
	artifact, err := r.artifact()
	if err != nil {
		return err
	}
	if err := artifact.ArchiveExports(r.toolchain(), r.mode, r.name, r.exports); err != nil {
		return err
	}
	return r.toolchain().Archive(r.out, r.inputs)
}

func copyRuntime(r *request) error { return fileutil.Copy(r.toolchain().RuntimeArchive(), r.out) }

func writeBindings(r *request) error {
	artifact, err := r.artifact()
	if err != nil {
		return err
	}
	var files driver.Files
	if r.language == "" {
		files, err = artifact.Companions(r.name, r.target)
	} else {
		files, err = artifact.BindingFiles(r.out, true, r.target)
	}
	if err != nil {
		return err
	}
	return r.writeDeclared(files)
}
