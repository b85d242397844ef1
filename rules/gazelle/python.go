package gazelle

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"

	"rules_jac/compiler/outline"
)

// pythonFiles returns the files of the repository that an import of server code leads to.
func (r *repository) pythonFiles(imported outline.Import) (files []string) {
	if imported.Kind != outline.Foreign || imported.Codespace != outline.Server {
		return nil
	}
	for _, item := range append([]string{""}, imported.Items...) {
		place := path.Join(strings.ReplaceAll(imported.Name, ".", "/"), item)
		files = append(files, place+".py", place+"/__init__.py")
	}
	return filter(files, func(file string) bool { return r.visible[file] })
}

// pythonFolders returns where the Python extension must look, with -index=lazy, for what a target imports.
func (r *repository) pythonFolders(t *target) (folders []string) {
	for _, imported := range t.imports {
		for _, file := range r.pythonFiles(imported) {
			folders = append(folders, path.Dir(file))
		}
	}
	return folders
}

// resolvePython deals with an import of server code that no target of the repository provides.
func (s *resolver) resolvePython(imported outline.Import) {
	top, _, _ := strings.Cut(imported.Name, ".")
	files := s.pythonFiles(imported)
	folder := s.folders[strings.ReplaceAll(imported.Name, ".", "/")]
	switch {
	case len(files) > 0:
		if !slices.ContainsFunc(files, func(file string) bool { return s.own[file] || s.isOwnPackage(file) }) {
			s.missing[files[0]] = true
		}
	case imported.Standard || top == "jacrt":
	case folder != nil && slices.ContainsFunc(folder.files, func(file string) bool { return isJac(file) || path.Ext(file) == ".py" }):
	case imported.Name == "jaclang.lib":
		s.wanted[s.jaclangLabel()] = true
	case isRunfilesLibrary(imported):
		s.want(label.New(cmp.Or(s.config.ModuleToApparentName("rules_python"), "rules_python"), "python/runfiles", "runfiles"))
	case s.target.folder.pipRepository != "":
		s.resolveWheel(normalizeDistribution(top), imported)
	default:
		// Any Python target among deps may bring it.
		s.target.hiddenPython = true
	}
}

func (s *resolver) isOwnPackage(file string) bool { return s.packageOf(file) == s.target.folder }

// isRunfilesLibrary reports whether an import is of rules_python's python.runfiles.
func isRunfilesLibrary(imported outline.Import) bool {
	return strings.HasPrefix(imported.Name+".", "python.runfiles.") || imported.Name == "python" && slices.Contains(imported.Items, "runfiles")
}

// resolveWheel keeps the wheel of an optional import, and does not add it: the hub may well lack it.
func (s *resolver) resolveWheel(name string, imported outline.Import) {
	if slices.ContainsFunc(s.deps.calls, func(required string) bool { return normalizeDistribution(required) == name }) {
		return
	}
	wheel := label.New(s.target.folder.pipRepository, name, name)
	if i := slices.IndexFunc(s.declared, func(l label.Label) bool { return l.Repo != "" && l.Pkg == name }); i >= 0 {
		wheel = s.declared[i]
	} else if imported.Optional || s.mayBeProvided(imported.Name, wheel) {
		return
	}
	s.wanted[wheel] = true
}

// normalizeDistribution spells a distribution's name as a pip hub does.
func normalizeDistribution(name string) string {
	return strings.ToLower(strings.NewReplacer("-", "_", ".", "_").Replace(name))
}

func (s *resolver) jaclangLabel() label.Label {
	l, _ := s.parseLabel("@"+rulesRepository(s.config.ModuleToApparentName)+"//:jaclang_lib", s.target.folder)
	return l
}
