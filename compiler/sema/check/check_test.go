package check_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// A file in testdata marks what the checker must say of a line, and it must say nothing else:
//
//	# error E1001 TEXT   a diagnostic that stops a build, with TEXT in its message or help
//	# advice E1001 TEXT  one that does not
//	# is TYPE            the type of the expression statement that starts on the line
//	# checked TYPE       the same, for a narrowing that is checked when the program runs
//
// A folder is one program.
var mark = regexp.MustCompile(`  # ((?:error|advice) E\d{4}|is|checked)(?: (.*))?$`)

func TestMarkedSources(t *testing.T) {
	cases, err := filepath.Glob("testdata/*")
	if err != nil || len(cases) == 0 {
		t.Fatal("no test data", err)
	}
	for _, name := range cases {
		if filepath.Base(name) == "fuzz" {
			continue
		}
		t.Run(filepath.Base(name), func(t *testing.T) {
			loaded, results := readSources(t, name).check(t)
			for i, m := range loaded {
				compareMarks(t, m, results[i])
				eachExpr(m, func(e syntax.Expr) {
					if results[i].Info.Types[e] == nil {
						t.Errorf("%s has no type", e.Where().Text())
					}
				})
			}
		})
	}
}

func readSources(t testing.TB, root string) sources {
	files := sources{}
	err := filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(file)
		name := strings.TrimPrefix(file, root+"/")
		if file == root {
			name = filepath.Base(file)
		}
		files[name] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

type line struct {
	source *diag.Source
	number int
}

func lineOf(at diag.Span) line {
	return line{at.Source, strings.Count(at.Source.Text[:at.Start], "\n") + 1}
}

func compareMarks(t *testing.T, m *modules.Module, result check.Result) {
	reported := map[line][]string{}
	for label, list := range map[string]diag.List{"error": result.Diags, "advice": result.Info.Advice} {
		for _, d := range list {
			reported[lineOf(d.Span)] = append(reported[lineOf(d.Span)], label+" "+string(d.Code)+" "+d.Message+"; "+d.Help)
		}
	}
	described := describeStatements(m, result.Info)
	for _, file := range m.Files {
		for i, text := range strings.Split(file.Source.Text, "\n") {
			at, want := line{file.Source, i + 1}, mark.FindStringSubmatch(text)
			got, ok := reported[at], len(reported[at]) == 0
			switch {
			case want == nil:
			case want[1] == "is" || want[1] == "checked":
				got = append(got, described[at])
				ok = slices.Equal(got, []string{want[1] + " " + want[2]})
			default:
				ok = len(got) == 1 && strings.HasPrefix(got[0], want[1]) && strings.Contains(got[0], want[2])
			}
			if !ok {
				t.Errorf("%s:%d: %s\n\tgot %q", file.Source.Path, i+1, strings.TrimSpace(text), got)
			}
		}
	}
}

func describeStatements(m *modules.Module, info *types.Info) map[line]string {
	described := map[line]string{}
	for _, element := range m.Elements {
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			if s, ok := node.(*syntax.ExprStmt); ok && info.Types[s.X] != nil {
				label := "is "
				if info.Unproven[s.X] {
					label = "checked "
				}
				described[lineOf(s.Span)] = label + info.Types[s.X].String()
			}
			return true
		})
	}
	return described
}
