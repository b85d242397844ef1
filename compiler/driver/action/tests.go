package action

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"strings"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/driver"
	"rules_jac/compiler/syntax"
)

// testFlags are those of a jac_test's actions.
type testFlags struct {
	runnable []syntax.Space // the codespaces that have a runner
	testPlan string         // what writeTestPlan wrote
	coverage bool
}

func (r *request) declareTests(flags *flag.FlagSet) {
	flags.Func("runnable", "", appendTo(&r.runnable, parseSpace))
	flags.StringVar(&r.testPlan, "test-plan", "", "")
	flags.BoolVar(&r.coverage, "coverage", false, "")
	r.unit.Defaults = map[string]syntax.Space{}
	flags.Func("default-of", "", func(value string) (err error) {
		file, space, _ := strings.Cut(value, ":")
		r.unit.Defaults[file], err = parseSpace(space)
		return err
	})
}

// testPlan tells a test's other actions what the rules cannot know.
type testPlan struct {
	Modules map[string][]string // those with tests, by codespace

	// Crossings lets the plan stand for the manifest of the client's bridge. That leaves out what only tests cross.
	Crossings []struct{ From, To string }
}

func writeTestPlan(r *request) error {
	p, err := r.load()
	if err != nil {
		return err
	}
	var plan testPlan
	if plan.Modules, err = p.TestedModules(r.inputs, r.runnable); err != nil {
		return err
	}
	if plan.Modules["cl"] != nil {
		unneeded, manifestErr := r.unneeded()
		crosses, err := p.ClientCrossesToNative()
		if err := errors.Join(manifestErr, err); err != nil {
			return err
		}
		if crosses || !unneeded {
			plan.Crossings = []struct{ From, To string }{{"cl", "na"}}
		}
	}
	data, err := json.Marshal(plan)
	if err != nil {
		return err
	}
	return os.WriteFile(r.out, data, 0o666)
}

// testedModules returns the modules that have tests in a codespace. Without any, it leaves the output empty.
func (r *request) testedModules(space syntax.Space) ([]string, error) {
	data, err := os.ReadFile(r.testPlan)
	if err != nil {
		return nil, err
	}
	var plan testPlan
	if err := json.Unmarshal(data, &plan); err != nil {
		return nil, err
	}
	if modules := plan.Modules[space.String()]; modules != nil {
		return modules, nil
	}
	return nil, os.WriteFile(r.out, nil, 0o666)
}

// keepTestedModules applies the plan, if there is one, to a test binary, and reports whether that leaves nothing to link.
func (r *request) keepTestedModules(artifact *driver.Artifact) (untested bool, err error) {
	if r.testPlan == "" {
		return false, nil
	}
	modules, err := r.testedModules(syntax.Native)
	artifact.TestOnly(modules)
	return modules == nil, err
}

// bundleTests writes the script that runs a target's client tests.
func (r *request) bundleTests(in bundle.Inputs) error {
	modules, err := r.testedModules(syntax.Client)
	if modules == nil {
		return err
	}
	in.KeepUnused = r.coverage
	script, diags := bundle.Tests(in, modules)
	if diags.HasErrors() {
		return &driver.SourceError{Diags: diags}
	}
	return errors.Join(diags.WriteText(r.stderr), os.WriteFile(r.out, script, 0o666))
}
