package manual

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/tests/browser"
	"rules_jac/tests/jacctest"
)

const repo = "../.."

func TestMain(m *testing.M) { jacctest.Main(m) }

func pages(t *testing.T) (all []*Page) {
	t.Helper()
	paths, _ := filepath.Glob(repo + "/docs/*.md")
	for _, path := range append(paths, repo+"/README.md", repo+"/examples/fullstack/README.md") {
		page, err := Read(path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, page)
	}
	return all
}

// putToolsOnPath makes "jacc" the compiler under test, and "python3" the interpreter that it uses.
func putToolsOnPath(t *testing.T) {
	path := []string{filepath.Dir(jacctest.Jacc)}
	if python := os.Getenv("JACC_PYTHON"); python != "" {
		path = append(path, filepath.Dir(python))
	}
	t.Setenv("PATH", strings.Join(append(path, os.Getenv("PATH")), ":"))
}

// visits holds what the manual says that a served page does, by the command that serves it.
var visits = map[string]func(page *browser.Page){
	"jacc serve counter.jac --port 8000 &": func(page *browser.Page) {
		page.ExpectText("button", "Clicked 0 times")
		page.Click("button")
		page.ExpectText("button", "Clicked 1 times")
	},
	"jacc serve web.jac --port 8000 &": func(page *browser.Page) {
		page.Type("input", "360")
		page.ExpectText("p", "[2, 2, 2, 3, 3, 5]")
	},
}

func TestExamples(t *testing.T) {
	putToolsOnPath(t)
	for _, page := range pages(t) {
		t.Run(filepath.Base(page.Path), func(t *testing.T) {
			t.Parallel()
			reader := Reader{Folder: t.TempDir(), Visit: func(command, url string) {
				if visit := visits[command]; visit != nil {
					tab := browser.Start(t)
					tab.Open(url)
					visit(tab)
				}
			}}
			if err := reader.Follow(page); err != nil {
				t.Fatal(err)
			}
			checkTheRest(t, page, reader)
		})
	}
}

var entry = regexp.MustCompile(`(?m)^(?:\w+ )?with entry`)

// checkTheRest checks the Jac blocks that no command names. None of them may be a program.
func checkTheRest(t *testing.T, page *Page, reader Reader) {
	words := strings.Fields(strings.Join(commands(page), " "))
	for _, block := range page.Blocks {
		if block.Language != "jac" || block.Quotes() || slices.Contains(words, block.File) {
			continue
		}
		if block.File == "" {
			block.File = fmt.Sprintf("line%d.jac", block.Line)
			if err := reader.write(block); err != nil {
				t.Fatal(err)
			}
		}
		check := jacctest.Compiler("check", block.File)
		check.Dir = reader.Folder
		if result := check.Run(t); result.Status != 0 || result.Stderr != "" {
			t.Errorf("%s:%d:\n%s", page.Path, block.Line, result.Stderr)
		}
		if entry.MatchString(block.Text) {
			t.Errorf("%s:%d: no command runs this program", page.Path, block.Line)
		}
	}
}

// commands returns those of the page's commands that TestExamples runs.
func commands(page *Page) (all []string) {
	for _, block := range page.Blocks {
		for _, step := range block.Steps() {
			if !block.UsesBazel() {
				all = append(all, step.Command)
			}
		}
	}
	return all
}

func TestEveryVisitIsToAServerOfTheManual(t *testing.T) {
	var all []string
	for _, page := range pages(t) {
		all = append(all, commands(page)...)
	}
	for command := range visits {
		if !slices.Contains(all, command) {
			t.Errorf("no page runs %q", command)
		}
	}
}

func TestExcerptsAreCurrent(t *testing.T) {
	gap := regexp.MustCompile(`(?m)^ *# \.\.\.\n`)
	for _, page := range pages(t) {
		for _, block := range page.Blocks {
			if !block.Quotes() {
				continue
			}
			source, err := os.ReadFile(filepath.Join(repo, block.File))
			if err != nil {
				t.Fatal(err)
			}
			_, excerpt, _ := strings.Cut(block.Text, "\n")
			for _, piece := range gap.Split(excerpt, -1) {
				if !strings.Contains(string(source), strings.TrimSpace(piece)) {
					t.Errorf("%s:%d: %s does not have:\n%s", page.Path, block.Line, block.File, piece)
				}
			}
		}
	}
}

func TestAPageThatIsWrongFails(t *testing.T) {
	for console, right := range map[string]bool{
		"$ echo a\na\n":                   true,
		"$ echo a\nb\n":                   false,
		"$ echo a\n":                      false,
		"$ seq 4\n1\n...\n4\n":            true,
		"$ seq 4\n1\n...\n3\n":            false,
		"$ echo abc\na...c\n":             true,
		"$ false\n":                       false,
		"$ echo 'error[E1]'\nerror[E1]\n": false,
		"$ false &\n":                     false,
	} {
		err := Reader{Folder: t.TempDir()}.Follow(&Page{Blocks: []Block{{Language: "console", Text: console}}})
		if (err == nil) != right {
			t.Errorf("%q gave %v", console, err)
		}
	}
}
