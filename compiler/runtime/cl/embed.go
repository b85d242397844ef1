// Package cl embeds the JavaScript runtime of the client codespace.
package cl

import "embed"

// Files holds the runtime's ES modules.
//
//go:embed core react remote node
var Files embed.FS

// The specifiers by which the runtime is imported.
const (
	Core   = "@jac/core"    // the language; needs no package
	React  = "@jac/react"   // JSX, state and effects
	Remote = "@jac/remote"  // calls to the server
	Mount  = "@jac/mount"   // starts a page
	Public = "@jac/runtime" // what programs import by name
	Node   = "@jac/node"    // starts a script
	Tests  = "@jac/tests"   // runs test blocks
)

// Entries gives the file in Files that each specifier stands for.
var Entries = map[string]string{
	Core:   "core/index.js",
	React:  "react/index.js",
	Remote: "remote/index.js",
	Mount:  "react/mount.js",
	Public: "react/public.js",
	Node:   "node/process.js",
	Tests:  "node/tests.js",
}
