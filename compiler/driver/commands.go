package driver

import (
	"cmp"
	"os"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

const codeNoCode diag.Code = "E4008"

// Options is what the commands share. The zero value leaves each choice to the command.
type Options struct {
	As     *syntax.Space     // of unmarked code
	Target *toolchain.Target // of native code
	Mode   toolchain.Mode
	Mods   Mods
}

// target returns the target that was asked for, or else this machine's.
func (o Options) target() (*toolchain.Target, error) {
	if o.Target != nil {
		return o.Target, nil
	}
	return toolchain.Host()
}

// Check runs every phase of a build on the modules at the paths, and writes nothing.
func Check(paths []string, opts Options) (diag.List, error) {
	groups, err := groupsAt(paths, opts.As)
	if err != nil {
		return nil, err
	}
	if opts.Target, err = opts.target(); err != nil {
		return nil, err
	}
	var diags diag.List
	for _, g := range groups {
		p, err := g.load(true, opts.Mods)
		if err != nil {
			return nil, err
		}
		diags = append(diags, p.forUser(p.examine(opts))...)
	}
	return diags.Sorted(), nil
}

// Run builds the program that starts at a file in a temporary folder, and runs it.
func (h *Host) Run(file string, args []string, opts Options) error {
	g, err := mainGroup(file, opts.As)
	if err != nil {
		return err
	}
	space := spaceOf(file, opts.As, g.space)
	if opts.Target != nil && space != syntax.Native {
		return Usagef("--target is for native code; add --as na")
	}
	p, err := h.load(g, false, opts.Mods)
	if err != nil {
		return err
	}
	if opts.As != nil {
		if err := p.requireCode(space); err != nil {
			return err
		}
	}
	return p.run(h, space, nil, args, opts)
}

// Test runs the tests of the modules at the paths, each in its own codespace. If there is a
// filter, only those that match it run.
func (h *Host) Test(paths []string, filter string, opts Options) error {
	groups, err := groupsAt(paths, opts.As)
	if err != nil {
		return err
	}
	var runs []func() error
	for _, g := range groups {
		p, err := h.load(g, true, opts.Mods)
		if err != nil {
			return err
		}
		for _, space := range syntax.Spaces {
			if tested := p.tested(space); len(tested) > 0 {
				runs = append(runs, func() error { return p.run(h, space, tested, nil, opts) })
			}
		}
	}
	if runs == nil {
		return Usagef("there are no tests to run")
	}
	return h.supervise(runs, cmp.Or(filter, os.Getenv("TESTBRIDGE_TEST_ONLY")))
}

// run runs the main module or, if there are any, the tests of the tested modules.
func (p *local) run(h *Host, space syntax.Space, tested []*modules.Module, args []string, opts Options) error {
	switch space {
	case syntax.Native:
		return p.runNative(h, tested, args, opts)
	case syntax.Client:
		return p.runJavaScript(h, tested, args)
	default:
		return p.runPython(h, tested, args)
	}
}

// requireCode refuses a main module whose code is all in other codespaces: it would do nothing.
func (p *local) requireCode(space syntax.Space) error {
	m := p.main()
	if m.Has(space) || len(m.Elements) == 0 {
		return nil
	}
	var diags diag.List
	diags.Add(m.Elements[0].Stmt, codeNoCode, "this is %s code, and the module has no %s code to build", m.Elements[0].Home(), space)
	return p.failure(diags)
}
