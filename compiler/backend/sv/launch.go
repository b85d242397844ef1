package sv

import (
	"fmt"
	"strconv"
	"strings"
)

// Launch describes a run of compiled modules as if they stood where their sources do, so that
// __file__, Python files beside the sources and tracebacks all lead to the user's folders.
type Launch struct {
	Modules []Placed
	Roots   []string // absolute folders to import Python modules from
	Main    string   // the module to run as __main__; when empty, the tests of Tested run
	Tested  []string
	Serve   bool // Main is served instead, with the script's arguments as the server's options
}

// Placed is a compiled module with the absolute paths of its head source and its Python file.
type Placed struct{ Name, Source, Python string }

// Script returns a Python program that carries out the launch and passes its arguments on.
// It belongs in the folder that holds the runtime's files.
func (l Launch) Script() string {
	var b strings.Builder
	b.WriteString("from jacrt import inplace\n\ninplace.install({\n")
	for _, m := range l.Modules {
		fmt.Fprintf(&b, "    %q: (%q, %q),\n", m.Name, m.Source, m.Python)
	}
	fmt.Fprintf(&b, "}, %s)\n", stringList(l.Roots))
	switch {
	case l.Serve:
		fmt.Fprintf(&b, "import sys\nfrom jacrt.server import command\n\nraise SystemExit(command.main([%q, *sys.argv[1:]]))\n", l.Main)
	case l.Main != "":
		fmt.Fprintf(&b, "inplace.run(%q)\n", l.Main)
	default:
		fmt.Fprintf(&b, "from jacrt import testing\n\nraise SystemExit(testing.main(%s))\n", stringList(l.Tested))
	}
	return b.String()
}

func stringList(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = strconv.Quote(item)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
