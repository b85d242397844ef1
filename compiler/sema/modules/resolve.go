package modules

import (
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

const (
	codeNotFound      diag.Code = "E4001"
	codeIndirect      diag.Code = "E4002"
	codeAmbiguous     diag.Code = "E4007"
	codeMaybeNotFound diag.Code = "W1100"
)

// scriptEndings are tried after a client import's path.
var scriptEndings = []string{
	".js", ".jsx", ".mjs", ".ts", ".tsx", "/index.js", "/index.jsx", "/index.mjs", "/index.ts", "/index.tsx",
}

// resolver resolves the imports of one module.
type resolver struct {
	*Loader
	result   *loaded
	folder   string          // the head's; an annex imports from there too
	unmarked syntax.Space    // passed on to the modules that it imports
	element  Element         // that holds the import
	scanned  map[string]bool // Python files
	diags    diag.List
}

func (l *Loader) resolve(result *loaded, unmarked syntax.Space) diag.List {
	m := result.module
	m.Imports, m.Submodules = map[*syntax.ModulePath]Target{}, map[*syntax.ImportItem]Target{}
	m.Near, result.assets = map[*syntax.ModulePath]string{}, map[string]string{}
	r := resolver{Loader: l, result: result, folder: path.Dir(m.Stem), unmarked: unmarked, scanned: map[string]bool{}}
	r.wantPackages(m.Stem)
	for _, r.element = range m.Elements {
		syntax.Inspect(r.element.Stmt, func(node syntax.Node) bool {
			if stmt, ok := node.(*syntax.Import); ok {
				r.statement(stmt)
			} else if python, ok := node.(*syntax.InlinePython); ok && r.FollowPython {
				r.followPython(r.folder, python.Code.Text())
			}
			return true
		})
	}
	return r.diags
}

func (r *resolver) statement(stmt *syntax.Import) {
	imports := r.result.module.Imports
	if stmt.C {
		imports[stmt.From] = Target{CLibrary, written(stmt.From)}
		return
	}
	for _, p := range stmt.Modules {
		imports[p] = r.path(p, nil)
	}
	if stmt.From != nil {
		imports[stmt.From] = r.path(stmt.From, stmt.Items)
	}
}

// written returns an import path as the source has it, without quotes.
func written(p *syntax.ModulePath) string {
	if p.Literal != nil {
		return p.Literal.Value
	}
	return strings.Repeat(".", p.Dots) + targetName(p.Parts)
}

func (r *resolver) path(p *syntax.ModulePath, items []*syntax.ImportItem) Target {
	places := r.places(p)
	for _, place := range places {
		if target, ok := r.at(place, p, items); ok {
			return target
		}
	}
	for _, place := range places {
		if r.submodules(place, items) || r.isJacFolder(place) {
			return r.foreign(place, p)
		}
	}
	if !strings.HasPrefix(written(p), ".") {
		if r.element.Space == syntax.Native && places != nil {
			r.result.module.Near[p] = r.nearModule(places[0])
		}
		return Target{Foreign, written(p)}
	}
	if r.element.Space != syntax.Server {
		r.notFound(p, codeNotFound, places[0])
	} else if r.index.list(places[0]) == nil {
		// Python has kinds of module that are not looked for here, and may catch the failure.
		r.notFound(p, codeMaybeNotFound, places[0])
	}
	return r.foreign(places[0], p)
}

// places returns the paths, perhaps without endings, that an import may mean, the best first.
func (r *resolver) places(p *syntax.ModulePath) []string {
	text := written(p)
	base, rest := climb(r.folder, text)
	bases := []string{base}
	if rest == text {
		if p.Literal != nil {
			return nil
		}
		bases = append(bases, r.Roots...)
	}
	readings := []string{rest}
	if !strings.Contains(rest, "/") {
		readings[0] = strings.ReplaceAll(rest, ".", "/")
		if ending := path.Ext(rest); ending != "" && (p.Literal != nil || r.element.Space == syntax.Client) {
			readings = append(readings, strings.TrimSuffix(readings[0], "/"+ending[1:])+ending, rest)
		}
	}
	var places []string
	for _, base := range bases {
		for _, reading := range readings {
			places = append(places, path.Join(base, reading))
		}
	}
	return places
}

// climb returns the folder that the leading dots of a path lead to, and the rest of the path.
func climb(folder, text string) (base, rest string) {
	rest = strings.TrimLeft(text, ".")
	return path.Join(folder, strings.Repeat("../", max(0, len(text)-len(rest)-1))), rest
}

// at resolves an import to the module or file at one place.
func (r *resolver) at(place string, p *syntax.ModulePath, items []*syntax.ImportItem) (Target, bool) {
	if stem, ok := r.moduleAt(place, p); ok {
		if path.Base(stem) == initBase {
			r.submodules(place, items)
		}
		r.noteRoute(stem, written(p))
		return r.jac(stem, p), true
	}
	if r.element.Space == syntax.Server && p.Literal == nil {
		if r.index.exists(place+".py") || r.index.exists(place+"/"+initBase+".py") {
			r.submodules(place, items)
			if r.FollowPython {
				r.followPythonPlace(place)
				for _, item := range items {
					r.followPythonPlace(path.Join(place, item.Name.ID))
				}
			}
			return r.foreign(place, p), true
		}
		return Target{}, false
	}
	if file, ok := r.fileAt(place, p); ok {
		name := r.filePath(file)
		r.result.assets[name] = file
		return Target{File, name}, true
	}
	return Target{}, false
}

// noteRoute notes an absolute import that spells a module's name longer than it is.
func (r *resolver) noteRoute(stem, spelling string) {
	if _, inside := below(r.Roots[0], stem); inside && spelling[0] != '.' && !strings.HasSuffix("."+r.moduleName(stem), "."+spelling) {
		r.entersFirstRoot.Store(true)
	}
}

// moduleAt returns the stem of the Jac module that an import finds at a place.
func (r *resolver) moduleAt(place string, p *syntax.ModulePath) (stem string, ok bool) {
	stems := []string{path.Join(place, initBase)}
	if p.Literal != nil || len(p.Parts) > 0 {
		stems = append(stems, place)
	}
	if name, ok := SplitName(place); ok && name.Role == Declares {
		stems = append(stems, path.Join(path.Dir(place), name.Base))
	} else if stem, ok := strings.CutSuffix(place, ".js"); ok && !r.index.exists(place) {
		stems = append(stems, stem)
	}
	for _, stem := range stems {
		if r.isModule(stem) && !r.wouldImportItself(stem, p) {
			return stem, true
		}
	}
	return "", false
}

// wouldImportItself holds for "import json" in json.jac, which means the other json.
func (r *resolver) wouldImportItself(stem string, p *syntax.ModulePath) bool {
	m := r.result.module
	return stem == m.Stem && !m.Package && len(p.Parts) == 1 && p.Dots == 0 &&
		p.Source == m.Files[0].Source && !r.element.Remote()
}

// fileAt returns the script, style sheet or asset that a client import finds at a place.
func (r *resolver) fileAt(place string, p *syntax.ModulePath) (file string, ok bool) {
	if r.element.Space == syntax.Native {
		return "", false
	}
	if (p.Literal != nil || path.Ext(place) != "") && r.index.exists(place) {
		return place, true
	}
	for _, ending := range scriptEndings {
		if file := path.Clean(place + ending); r.index.exists(file) {
			return file, true
		}
	}
	return "", false
}

func (l *Loader) isModule(stem string) bool {
	_, prebuilt := l.Prebuilt[stem]
	return prebuilt || l.index.heads(stem) != nil
}

// isJacFolder reports whether a folder holds Jac files, and so is a package without an __init__.
func (r *resolver) isJacFolder(folder string) bool {
	return r.element.Space == syntax.Server &&
		slices.ContainsFunc(r.index.list(folder), func(name string) bool { return strings.HasSuffix(name, extension) })
}

// submodules resolves the items that are modules in a folder, and reports whether there is one.
func (r *resolver) submodules(folder string, items []*syntax.ImportItem) (found bool) {
	for _, item := range items {
		place := path.Join(folder, item.Name.ID)
		for _, stem := range []string{path.Join(place, initBase), place} {
			if r.isModule(stem) {
				r.result.module.Submodules[item], found = r.jac(stem, item), true
				break
			}
		}
	}
	return found
}

// jac records an import of the Jac module at a stem.
func (r *resolver) jac(stem string, at diag.Located) Target {
	m, name := r.result.module, r.moduleName(stem)
	if !slices.Contains(m.Requires, name) {
		m.Requires = append(m.Requires, name)
	}
	const oneTarget = "keep the files of a module in one target, or rename one of them"
	switch provider := r.Prebuilt[stem]; {
	case stem == m.Stem && provider.Direct:
		r.diags.Add(at, codeAmbiguous, "'%s' is this module and also one of %s", name, provider.Label).Help = oneTarget
	case r.index.heads(stem) != nil:
		r.want(stem)
	case !provider.Direct:
		r.diags.Add(at, codeIndirect, "'%s' belongs to %s, which is not a direct dependency", name, provider.Label).
			Help = `add "` + provider.Label + `" to deps`
	case provider.Rival != "":
		r.diags.Add(at, codeAmbiguous, "'%s' belongs both to %s and to %s", name, provider.Label, provider.Rival).Help = oneTarget
	}
	return Target{Jac, name}
}

func (r *resolver) want(stem string) {
	space := r.unmarked
	if r.element.Remote() {
		space = syntax.Server
	}
	r.result.wants = append(r.result.wants, request{stem: stem, space: space})
}

// wantPackages asks for the packages around a module, which Python runs on the way to it.
func (r *resolver) wantPackages(stem string) {
	if r.unmarked != syntax.Server {
		return
	}
	if path.Base(stem) == initBase {
		stem = path.Dir(stem)
	}
	for name := r.moduleName(stem); strings.Contains(name, "."); {
		name, stem = name[:strings.LastIndexByte(name, '.')], path.Dir(stem)
		if head := path.Join(stem, initBase); r.index.heads(head) != nil && r.moduleName(head) == name {
			r.want(head)
		} else if r.FollowPython && r.index.exists(head+".py") {
			r.followPythonPlace(stem)
		}
	}
}

// foreign gives an absolute name to what was found from the importer's folder.
func (r *resolver) foreign(place string, p *syntax.ModulePath) Target {
	if p.Literal != nil {
		return Target{Foreign, written(p)}
	}
	if r.wantPackages(place); place != r.places(p)[0] {
		return Target{Foreign, written(p)}
	}
	if name, ok := r.rootedName(place); ok {
		return Target{Foreign, name}
	}
	return Target{Foreign, dotted(r.outerPath(place))}
}

func (r *resolver) notFound(p *syntax.ModulePath, code diag.Code, place string) {
	r.diags.Add(p, code, "cannot find '%s'", written(p)).Suggest(path.Base(place), r.neighbours(place))
}

// neighbours returns the names of the modules and other files beside a place.
func (r *resolver) neighbours(place string) (names []string) {
	for _, file := range r.index.list(path.Dir(place)) {
		if name, ok := SplitName(file); ok {
			file = name.Base
		}
		names = append(names, file)
	}
	return names
}

// nearModule returns the module that an import of a place misspells, or writes with its file's ending.
func (r *resolver) nearModule(place string) string {
	if "."+path.Base(place) == extension && r.isModule(path.Dir(place)) {
		return path.Base(path.Dir(place))
	}
	return diag.Suggest(path.Base(place), r.neighbours(place))
}
