package driver

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/syntax"
)

// CheckSyntax parses the files at the paths, and under those that are folders.
func CheckSyntax(paths []string) (diag.List, error) {
	var all []string
	for _, path := range paths {
		files, _, err := sourcesAt(path)
		if err != nil {
			return nil, err
		}
		all = append(all, files...)
	}
	return slices.Concat(work.Map(all, parseFile)...).Sorted(), nil
}

func parseFile(file string) diag.List {
	source, diags := readSource(file, file)
	if diags.HasErrors() {
		return diags
	}
	return work.Guard(diag.Span{Source: source}, "parsing this file", func() diag.List {
		_, diags := syntax.Parse(source)
		return diags
	})
}
