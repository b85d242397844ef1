package modules

import (
	"path"
	"regexp"
	"strings"
	"sync"

	"rules_jac/compiler/syntax"
)

// pythonImport matches an import statement at the start of a line: "from A import B" or "import B".
// It also matches one in a long string, which at worst loads a module for nothing.
var pythonImport = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[ \t]*(?:from[ \t]+([.\pL\pN_]+)[ \t]+)?import[ \t]*(\([^)]*\)|[ \t](?:\\\n|[^\n#;])*)`)
})

// followPython asks for the Jac modules that Python code in a folder imports, also through other
// Python files. Nothing compiles them later, when the code runs.
func (r *resolver) followPython(folder, code string) {
	for _, match := range pythonImport().FindAllStringSubmatch(code, -1) {
		for _, item := range pythonNames(match[2]) {
			if from := match[1]; from == "" || strings.HasSuffix(from, ".") {
				r.followPythonPath(folder, from+item)
			} else {
				r.followPythonPath(folder, from+"."+item)
			}
		}
	}
}

// pythonNames returns the names in "(a as b, c)".
func pythonNames(list string) (names []string) {
	var code strings.Builder
	for line := range strings.Lines(list) {
		line, _, _ = strings.Cut(line, "#")
		code.WriteString(strings.Trim(line, "()\\ \t\n") + " ")
	}
	for item := range strings.SplitSeq(code.String(), ",") {
		if words := strings.Fields(item); len(words) > 0 {
			names = append(names, words[0])
		}
	}
	return names
}

// followPythonPath follows each module on the way along a dotted path.
func (r *resolver) followPythonPath(folder, text string) {
	bases := r.Roots
	base, rest := climb(folder, text)
	if rest != text {
		bases = []string{base}
	}
	for _, place := range bases {
		found := false
		for part := range strings.SplitSeq(rest, ".") {
			place = path.Join(place, part)
			found = r.followPythonPlace(place) || found
			if place == r.Roots[0] && rest == text {
				r.entersFirstRoot.Store(true)
			}
		}
		if found {
			return
		}
	}
}

// followPythonPlace follows the Jac or Python module at a place, and reports whether there is one.
func (r *resolver) followPythonPlace(place string) bool {
	for _, stem := range []string{path.Join(place, initBase), place} {
		if r.index.heads(stem) != nil {
			r.result.wants = append(r.result.wants, request{stem: stem, space: syntax.Server})
			return true
		}
		if file := stem + ".py"; r.index.exists(file) {
			if !r.scanned[file] {
				r.scanned[file] = true
				source, _ := r.Tree.Read(file) // Python reports its own files' faults
				r.followPython(path.Dir(file), source.Text)
			}
			return true
		}
	}
	return false
}
