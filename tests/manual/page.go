// Package manual reads the pages of the manual and does what they tell a reader to do.
// docs/contributing.md describes how a page marks its files and commands.
package manual

import (
	"os"
	"regexp"
	"slices"
	"strings"
)

// Page is a Markdown file.
type Page struct {
	Path   string
	Prose  string // all that is outside code blocks
	Blocks []Block
}

// Block is a fenced code block.
type Block struct {
	Line           int
	Language, Text string
	File           string // the name in the comment on its first line, if it has one
}

// Step is a command of a console block, with the output that the page shows.
type Step struct{ Command, Output string }

var fileComment = regexp.MustCompile(`^(?:#|//) ([\w./-]*\.\w+)\n`)

// Read reads a page.
func Read(path string) (*Page, error) {
	text, err := os.ReadFile(path)
	page := &Page{Path: path}
	var open *Block
	for i, line := range strings.SplitAfter(string(text), "\n") {
		language, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case isFence && open == nil:
			open = &Block{Line: i + 1, Language: language}
		case isFence:
			if match := fileComment.FindStringSubmatch(open.Text); match != nil {
				open.File = match[1]
			}
			page.Blocks, open = append(page.Blocks, *open), nil
		case open != nil:
			open.Text += line
		default:
			page.Prose += line
		}
	}
	return page, err
}

// Quotes reports whether the block is an excerpt of one of the repository's examples.
func (b Block) Quotes() bool { return strings.HasPrefix(b.File, "examples/") }

// Steps returns the commands of a console block, and nothing for any other.
func (b Block) Steps() (steps []Step) {
	if b.Language != "console" {
		return nil
	}
	for line := range strings.Lines(b.Text) {
		if command, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			steps = append(steps, Step{Command: strings.TrimSpace(command)})
		} else if len(steps) > 0 {
			steps[len(steps)-1].Output += line
		}
	}
	return steps
}

// UsesBazel reports whether any command of the block is Bazel's.
func (b Block) UsesBazel() bool {
	return slices.ContainsFunc(b.Steps(), func(step Step) bool { return strings.HasPrefix(step.Command, "bazel ") })
}

// Shows reports whether a command's output is the one on the page, where "..." stands for any text.
func (s Step) Shows(output string) bool {
	pattern := strings.NewReplacer(`\.\.\.`+"\n", `(?:.*\n)?`, `\.\.\.`, `.*`).Replace(regexp.QuoteMeta(s.Output))
	if output != "" && !strings.HasSuffix(output, "\n") {
		output += "\n"
	}
	return regexp.MustCompile(`(?s)\A` + pattern + `\z`).MatchString(output)
}
