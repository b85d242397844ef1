package driver

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules/pypath"
	"rules_jac/compiler/syntax"
)

var pythonPath = pypath.New([]string{"_main", "pip/site-packages", "other/site-packages"}, strings.Fields(`
	_main/own/__init__.py _main/own/part.py _main/plain/leaf.py _main/generated/ _main/compiled.pyc
	pip/site-packages/six.py pip/site-packages/yaml/__init__.py pip/site-packages/fast.cpython-312-x86_64-linux-gnu.so
	pip/site-packages/google/cloud/storage/__init__.py other/site-packages/google/auth/__init__.py`))

func validated(t *testing.T, code string, strict bool) string {
	t.Helper()
	util := interfaceOf(t, newUnit(t, "//lib", syntax.Server, map[string]string{"lib/util.jac": "def helper { }"}))
	u := newUnit(t, "//app", syntax.Server, map[string]string{"app/main.jac": code}, Dep{Path: util, Direct: true})
	u.Codespaces = []syntax.Space{syntax.Client}
	diags, err := must(u.Load()).Validate(pythonPath, strict)
	if err != nil {
		diags = append(diag.List{}, err.(*SourceError).Diags...)
	}
	var found []string
	for _, d := range diags {
		found = append(found, fmt.Sprintf("%s %s", d.Code, d.Where().Text()))
	}
	return strings.Join(found, ", ")
}

func TestValidationWarnsOfWhatWillNotBeFound(t *testing.T) {
	for code, want := range map[string]string{
		"import colections, os.path, winreg;":                          "W1100 colections",
		"def f { import from missing { x } }":                          "W1100 missing",
		"import six.moves, yaml.anything, fast, compiled;":             "",
		"import google.auth, google.cloud.storage, google.cloud.logs;": "W1100 google.cloud.logs",
		"import from google.cloud { storage, logs }":                   "W1100 logs",
		"import own.part, own.absent; import from own { anything }":    "W1100 own.absent",
		"import from plain { leaf, twig }":                             "W1100 twig",
		"import generated.anything;":                                   "",
		"import from .gone { x }":                                      "W1100 .gone",
		"import from lib { util }":                                     "",
		"import from lib.util { helper, helpr }":                       "W1101 helpr",
		"import from lib { util } def f { util.helpr(); }":             "W1030 helpr",
		"cl import from react { useState }":                            "",
		`glob n: int = "one";`:                                         "",

		"with entry { try { import ujson; } except ImportError { import simplejson; } }": "W1100 simplejson",
		"with entry { try { import ujson; } except KeyError { } }":                       "W1100 ujson",
		"import sys; with entry { if sys.platform == 'win32' { import win32api; } }":     "",
	} {
		if got := validated(t, code, false); got != want {
			t.Errorf("%s\n got %q\nwant %q", code, got, want)
		}
	}
}

func TestStrictValidationFailsOnThoseAndOnTypeErrors(t *testing.T) {
	const code = "import colections;\nimport from lib.util { helpr }\nglob n: int = \"one\";"
	if got, want := validated(t, code, true), `E1100 colections, E1101 helpr, E1001 "one"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestValidationKnowsPythonsStandardLibrary(t *testing.T) {
	const script = "import sys; print(*(f'import {name} as m{i};' for i, name in enumerate(sys.stdlib_module_names)))"
	imports := must(exec.Command(must(pythonTool.find()), "-c", script).Output())
	if got := validated(t, string(imports), false); got != "" {
		t.Errorf("not known: %s", got)
	}
}
