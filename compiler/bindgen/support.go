package bindgen

import (
	"embed"
	"slices"
	"strings"

	"rules_jac/compiler/abi"
)

//go:embed support
var supportFiles embed.FS

// support returns the part of a binding that is the same for every library.
func support(name string) string {
	text, err := supportFiles.ReadFile("support/" + name)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// fill gives a support text a library's symbols for JAC_release and the like, and further replacements.
func fill(text string, s *abi.Surface, pairs ...string) string {
	for _, f := range supportFunctions(s) {
		pairs = append(pairs, "JAC_"+f.Name, f.Symbol)
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func supportFunctions(s *abi.Surface) []*abi.Function {
	return slices.DeleteFunc([]*abi.Function{
		s.Retain, s.Release, s.LastError, s.TakeError, s.Describe, s.ClassName, s.Fail, s.MakeText, s.TextSize, s.MakeBuffer,
	}, func(f *abi.Function) bool { return f == nil })
}

// modules joins support files into one, which exports nothing.
func modules(names ...string) string {
	var out strings.Builder
	for _, name := range names {
		for line := range strings.Lines(support(name)) {
			if !strings.HasPrefix(line, "import ") || !strings.Contains(line, `"./`) {
				out.WriteString(strings.TrimPrefix(line, "export "))
			}
		}
		out.WriteString("\n")
	}
	return out.String()
}
