// Package cl compiles the core language to ES modules, one Jac module at a time.
//
// A module knows others only by their types.Module, so every name and calling convention follows
// from declarations. The output imports the runtime in runtime/cl as "@jac/core" and, if it has
// components, as "@jac/react".
package cl

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
)

// MapSuffix follows a module's Path in the name of its source map.
const MapSuffix = ".map"

// Output is the text of a module's files.
type Output struct {
	JavaScript string
	SourceMap  string // names the Jac files as diagnostics do, and holds none of their text
}

// Path returns the slash path of a module's JavaScript from the import root.
func Path(module string) string { return strings.ReplaceAll(module, ".", "/") + ".js" }

// Compile translates m, whose bodies it rewrites on the way.
// The output is unusable when the diagnostics hold an error.
func Compile(m *ir.Module) (Output, diag.List) {
	u := newUnit(m)
	text := u.module()
	if u.diags.HasErrors() {
		return Output{}, u.diags
	}
	return u.finish(text), u.diags
}
