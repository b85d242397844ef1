// Package gazelle runs the golden cases of the Gazelle extension on the oldest Gazelle that it
// supports and on a recent one. BUILD.bazel runs them on the one in MODULE.bazel.
package gazelle

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bazelbuild/bazel-gazelle/testtools"

	"rules_jac/tests/jacctest"
)

const gazelleModule = "github.com/bazelbuild/bazel-gazelle"

// The command of v0.54.0 does not build as a Go module: it needs a version of Gazelle's module v2 that is only in its repository.
var versions = []string{"v0.47.0", "v0.53.0"}

// The module's path is below Gazelle's so that it may import Gazelle's internal packages.
const goMod = "module " + gazelleModule + `/jac
go 1.22
require rules_jac v0.0.0
replace rules_jac => ./rules_jac
require ` + gazelleModule + " "

const addJac = `package main
import jac "rules_jac/rules/gazelle"
func init() { languages = append(languages, jac.NewLanguage()) }
`

func TestMain(m *testing.M) { jacctest.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// buildGazelle builds what gazelle_binary would, from the extension's packages alone, as code for the Go that Gazelle 0.47 asks for.
func buildGazelle(t *testing.T, version string) string {
	folder := t.TempDir()
	goTool := func(args ...string) string {
		return jacctest.Command{Args: append([]string{"go"}, args...), Dir: folder, Env: []string{"GOFLAGS=-mod=mod -trimpath"}}.Output(t)
	}
	for _, pkg := range []string{"rules/gazelle", "compiler/outline"} {
		must(t, os.CopyFS(filepath.Join(folder, "rules_jac", pkg), os.DirFS("../../"+pkg)))
	}
	must(t, os.WriteFile(folder+"/rules_jac/go.mod", []byte("module rules_jac\ngo 1.22\n"), 0o666))
	must(t, os.WriteFile(folder+"/go.mod", []byte(goMod+version), 0o666))
	goTool("mod", "download", gazelleModule)
	source := strings.TrimSpace(goTool("list", "-m", "-f", "{{.Dir}}", gazelleModule))
	must(t, os.CopyFS(folder, os.DirFS(source+"/cmd/gazelle")))
	must(t, os.WriteFile(folder+"/with_jac.go", []byte(addJac), 0o666))
	goTool("build", "-o", "gazelle", ".")
	goTool("vet", "-stdversion", "rules_jac/rules/gazelle", "rules_jac/compiler/outline")
	return folder + "/gazelle"
}

func TestGeneration(t *testing.T) {
	t.Setenv("PATH", filepath.Dir(jacctest.Jacc)+string(os.PathListSeparator)+os.Getenv("PATH"))
	here, err := os.Getwd()
	must(t, err)
	t.Setenv("BUILD_WORKSPACE_DIRECTORY", here) // for UPDATE_SNAPSHOTS
	cases, err := os.ReadDir("testdata")
	must(t, err)
	for _, version := range versions {
		t.Run(version, func(t *testing.T) {
			program := buildGazelle(t, version)
			for _, c := range cases {
				folder := filepath.Join("testdata", c.Name())
				testtools.TestGazelleGenerationOnPath(t, &testtools.TestGazelleGenerationArgs{
					Name: c.Name(), TestDataPathAbsolute: filepath.Join(here, folder), TestDataPathRelative: folder,
					GazelleBinaryPath: program, Timeout: time.Minute,
				})
				if _, err := os.Stat(folder + "/expectedExitCode.txt"); err != nil {
					t.Run(c.Name()+" is stable", func(t *testing.T) { checkStable(t, program, folder) })
				}
			}
		})
	}
}

// checkStable runs Gazelle on a case's expected files. It must change nothing, which also shows that it
// writes no BUILD file but those: the harness does not look for others.
func checkStable(t *testing.T, program, folder string) {
	root := t.TempDir()
	must(t, os.CopyFS(root, os.DirFS(folder)))
	must(t, filepath.WalkDir(root, func(name string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Base(name) == "BUILD.out" {
			err = os.Rename(name, filepath.Join(filepath.Dir(name), "BUILD.bazel"))
		}
		return err
	}))
	arguments, _ := os.ReadFile(root + "/arguments.txt") // most cases have none
	command := jacctest.Command{
		Args: slices.Concat([]string{program, "-mode=diff"}, strings.Fields(string(arguments))),
		Dir:  root, Env: []string{"BUILD_WORKSPACE_DIRECTORY=" + root},
	}
	if result := command.Run(t); result.Status != 0 {
		t.Errorf("a second run changes:\n%s%s", result.Stdout, result.Stderr)
	}
}
