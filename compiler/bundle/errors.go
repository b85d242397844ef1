package bundle

import (
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/backend/cl/sourcemap"
	"rules_jac/compiler/diag"
)

const (
	codeUnresolved diag.Code = "E5201"
	codeNoApp      diag.Code = "E5202"
	codeBadInput   diag.Code = "E5203"
)

// unresolved is the detail of an error about an import that names nothing.
type unresolved struct{ help string }

func (l *linker) diagnostics(messages []api.Message) diag.List {
	var diags diag.List
	for _, message := range messages {
		text := strings.NewReplacer(`"`+projectSpace+":", `"`, `"`+runtimeSpace+":react/public.js", `"@jac/runtime`).Replace(message.Text)
		at := l.locate(message.Location)
		switch detail, isUnresolved := message.Detail.(unresolved); {
		case isUnresolved:
			diags.Add(at, codeUnresolved, "%s", text).Help = detail.help
		case message.Location != nil && message.Location.File == projectSpace+":"+entryName:
			diags.Add(at, codeNoApp, "module %s has no client component named app", l.main).Help =
				"a page starts from `def:pub app -> JsxElement` in its main module"
		default:
			diags.Add(at, codeBadInput, "%s", l.withoutFolders(text))
		}
	}
	return diags.Sorted()
}

func (l *linker) withoutFolders(text string) string {
	for _, folder := range l.packages.folders {
		text = strings.ReplaceAll(text, strings.TrimPrefix(strings.TrimPrefix(folder, l.top), separator), "node_modules")
	}
	return text
}

// locate turns a place in esbuild's input into one in the user's source.
func (l *linker) locate(at *api.Location) diag.Span {
	if at == nil || strings.HasPrefix(at.File, runtimeSpace+":") {
		return diag.Span{}
	}
	name, inProject := strings.CutPrefix(at.File, projectSpace+":")
	if name == entryName {
		return l.original(cl.Path(l.main), 0, 0)
	}
	if span := l.original(name, at.Line-1, at.Column); inProject && span.Source != nil {
		return span
	}
	start := at.Line - 1 + at.Column
	source := diag.NewSource(l.portable(name), strings.Repeat("\n", at.Line-1)+at.LineText)
	return diag.Span{Source: source, Start: int32(start), End: int32(min(start+at.Length, len(source.Text)))}
}

// original follows a compiled module's source map from a line and a column that count from 0.
func (l *linker) original(name string, line, column int) diag.Span {
	origin, found := sourcemap.Find(l.Files[name+cl.MapSuffix], line, column)
	if !found {
		return diag.Span{}
	}
	var source *diag.Source
	if l.Source != nil {
		source = l.Source(origin.Path)
	}
	if source == nil {
		source = diag.NewSource(origin.Path, strings.Repeat("\n", origin.Line)+strings.Repeat(" ", origin.Column))
	}
	return origin.In(source)
}
