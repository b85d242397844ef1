// Package sv embeds the Python runtime of the server codespace.
package sv

import "embed"

// Files holds the package jacrt, which compiled modules import, and the import root compat,
// which holds the opt-in package jaclang.
//
//go:embed jacrt/*.py jacrt/*/*.py jacrt/py.typed compat/jaclang/*.py compat/jaclang/py.typed compat/jaclang/runtimelib/*.py
var Files embed.FS
