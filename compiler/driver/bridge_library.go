package driver

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/backend/na"
	"rules_jac/compiler/driver/toolchain"
)

// bridgeIndexFile is the file that describes a BridgeLibrary's folder.
const bridgeIndexFile = "library.json"

// staticExportsEnding ends the name of an archive through which C calls a Jac library.
const staticExportsEnding = ".jac-exports.a"

// BridgeLibrary is one target's native code for a program that Jac does not link, such as a py_test.
//
// Such a program may hold any set of targets, so no link can see all of its native code. Instead, each piece of
// static code becomes a shared library: the runtime, each C library, and the target's own objects. A piece is named
// after where it comes from, and the loader loads one library of a name, however many folders hold it.
type BridgeLibrary struct {
	toolchain.Link // of the target's own objects; Output is the folder to write

	Label      string
	Deps       []string   // the folders of all the native targets below it, dependencies first
	CLibraries []CLibrary // in link order
}

// CLibrary is static C code.
type CLibrary struct {
	Name  string   // the same in every target that links it
	Files []string // an archive, or objects
	Whole bool     // an archive with alwayslink
}

// bridgeIndex is what jacrt.bridge_libraries and the links of dependents read.
type bridgeIndex struct {
	Label   string   `json:"label"`
	Name    string   `json:"name"` // of the shared library with its modules
	Modules []string `json:"modules"`
	Holds   []string `json:"holds"` // the shared libraries in this folder
	Loads   []string `json:"loads"` // all that its modules need, dependencies first
	Error   string   `json:"error,omitempty"`
}

// bridgeLinker is one run of LinkBridgeLibrary.
type bridgeLinker struct {
	BridgeLibrary
	tc    *toolchain.Toolchain
	index bridgeIndex
	paths map[string]string // of the shared libraries so far, by name
}

// LinkBridgeLibrary writes a library's folder, for the modules of the artifact's own target.
//
// Code that links statically may not link by itself, and the build cannot tell whether Python will ever load it.
// So such a failure is written down, and raised by the import.
func (a *Artifact) LinkBridgeLibrary(tc *toolchain.Toolchain, library BridgeLibrary) error {
	l := &bridgeLinker{BridgeLibrary: library, tc: tc, paths: map[string]string{}}
	l.index = bridgeIndex{Label: l.Label, Name: l.sharedName(l.Label), Modules: []string{}, Holds: []string{}}
	for _, m := range a.own {
		l.index.Modules = append(l.index.Modules, m.Name)
	}
	if err := l.readDeps(); err != nil {
		return err
	}
	if err := l.linkRuntime(); err != nil {
		return err
	}
	if l.index.Error == "" {
		if err := l.linkCode(a); err != nil {
			l.index.Error = l.explain(err)
		}
	}
	data, err := json.MarshalIndent(l.index, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(l.Output, bridgeIndexFile), data, 0o666)
}

func (l *bridgeLinker) readDeps() error {
	for _, folder := range l.Deps {
		var dep bridgeIndex
		data, err := os.ReadFile(filepath.Join(folder, bridgeIndexFile))
		if err == nil {
			err = json.Unmarshal(data, &dep)
		}
		if err != nil {
			return err
		}
		for _, name := range dep.Holds {
			if l.paths[name] == "" {
				l.paths[name], l.index.Loads = filepath.Join(folder, name), append(l.index.Loads, name)
			}
		}
		if l.index.Error == "" {
			l.index.Error = dep.Error
		}
	}
	return nil
}

// add links one more shared library against all that came before it, unless a dependency has it.
func (l *bridgeLinker) add(name string, link toolchain.Link, archives, private []string) error {
	if l.paths[name] != "" {
		return nil
	}
	var before []string
	for _, earlier := range slices.Backward(l.index.Loads) {
		before = append(before, l.paths[earlier])
	}
	link.Output, link.Inputs = filepath.Join(l.Output, name), append(before, link.Inputs...)
	if err := l.tc.LinkExportingAll(link, archives, private); err != nil {
		return err
	}
	l.paths[name], l.index.Loads, l.index.Holds = link.Output, append(l.index.Loads, name), append(l.index.Holds, name)
	return nil
}

// linkRuntime links the extension module, with no modules of its own.
func (l *bridgeLinker) linkRuntime() error {
	if l.paths[PythonBridgeFile] != "" {
		return nil
	}
	return (&Artifact{}).withBridgeObjects(l.tc, toolchain.Link{Mode: l.Mode}, true, func(link toolchain.Link) error {
		return l.add(PythonBridgeFile, link, []string{l.tc.RuntimeArchive()}, []string{na.NodeEntry})
	})
}

func (l *bridgeLinker) linkCode(a *Artifact) error {
	for _, c := range l.CLibraries {
		if name, isJac := strings.CutSuffix(c.Name, staticExportsEnding); isJac {
			return fmt.Errorf("a C library links %s statically, which would be a second copy of its modules and of the runtime", name)
		}
	}
	for _, c := range slices.Backward(l.CLibraries) {
		link, files := l.Link, c.Files
		if link.Objects = nil; c.Whole {
			link.WholeArchives, files = files, nil
		}
		if err := l.add(l.sharedName(c.Name), link, files, nil); err != nil {
			return fmt.Errorf("its C library %s does not link by itself: %w", c.Name, err)
		}
	}
	own := *a
	own.roots, l.Libraries = a.own, a.libraries(l.tc.Target)
	return own.withBridgeObjects(l.tc, l.Link, true, func(link toolchain.Link) error {
		return l.add(l.index.Name, link, nil, nil)
	})
}

// sharedName returns a file name that stands for a path or a label.
func (l *bridgeLinker) sharedName(origin string) string {
	base := path.Base(strings.ReplaceAll(origin, ":", "/"))
	hash := sha256.Sum256([]byte(origin))
	return l.tc.Target.SharedName(fmt.Sprintf("%s-%x", strings.TrimPrefix(base, "lib"), hash[:8]))
}

// scratchPath matches a scratch folder, whose name differs from build to build.
var scratchPath = regexp.MustCompile(`[^\s:(]*\.jacc-\d+/(\d+\.)?`)

func (l *bridgeLinker) explain(failure error) string {
	return fmt.Sprintf("the native code of %s cannot be linked for a Python program: %s\n"+
		"Each target and each C library must have all that it calls in its own deps. Or start the program from a jac_sv_binary or a jac_test.",
		l.Label, scratchPath.ReplaceAllString(strings.TrimSpace(failure.Error()), ""))
}
