package gazelle

import (
	"path"
	"slices"

	"rules_jac/compiler/outline"
)

// isAssetLibrary reports whether the target offers scripts, style sheets or assets, and no Jac code.
func (t *target) isAssetLibrary() bool { return t.isLibrary() && !slices.ContainsFunc(t.files, isJac) }

// foreignLibraryOf returns the rule of another language that brings a file, with all that it imports, to one of the importers.
func (r *repository) foreignLibraryOf(file string, importers ...*target) *target {
	for _, t := range r.listersOf(file) {
		isDep := slices.ContainsFunc(importers, func(importer *target) bool { return r.dependsOn(importer, t) })
		if t.space == "" && (isDep || t.kind == jsLibraryKind) {
			return t
		}
	}
	return nil
}

// layOutAssets gives a library to each file that another package imports, since a target lists only its own package's files.
func (g *generator) layOutAssets() {
	isElsewhere := func(m *module) bool { return g.packageOf(m.head()) != g.folder }
	for _, f := range g.folder.contents() {
		for _, file := range f.files {
			if slices.ContainsFunc(g.importer[file], isElsewhere) && !slices.ContainsFunc(g.listersOf(file), (*target).isAssetLibrary) {
				g.newTarget(libraryKinds[outline.Client], g.nameAfter(file), outline.Client, file)
			}
		}
	}
}

// staticAssets returns the files of the folder that a page's bundle serves whole.
func (g *generator) staticAssets(t *target) (imports []outline.Import) {
	main := g.mainOf(t)
	if main == "" || t.kind != appKind && t.kind != programKinds[outline.Client] {
		return nil
	}
	var visit func(f *folder)
	visit = func(f *folder) {
		for _, file := range f.files {
			if !isJac(file) && spaceOfFile(file) == outline.Client && !slices.Contains(g.buildNames, path.Base(file)) {
				imports = append(imports, outline.Import{Kind: outline.File, Name: file, Codespace: outline.Client})
			}
		}
		for _, child := range f.children {
			visit(child)
		}
	}
	if f := g.folders[path.Join(path.Dir(main), "assets")]; f != nil {
		visit(f)
	}
	return imports
}

// mainOf returns the module that a program starts from, as the rules find it.
func (g *generator) mainOf(t *target) string {
	if t.main != "" {
		return t.main
	}
	modules := g.modulesOf(t.files)
	for _, name := range []string{t.name, "main"} {
		for _, m := range modules {
			if len(modules) == 1 || m.Stem == path.Join(g.folder.path, name) {
				return m.head()
			}
		}
	}
	return ""
}
