package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`\]\(([^):]+)\)`) // one with a colon leaves the repository
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func links(page *Page) (targets []string) {
	for _, match := range link.FindAllStringSubmatch(inlineCode.ReplaceAllString(page.Prose, ""), -1) {
		targets = append(targets, match[1])
	}
	return targets
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page *Page) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(page.Prose, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func TestLinksResolve(t *testing.T) {
	for _, page := range pages(t) {
		for _, target := range links(page) {
			file, anchor, _ := strings.Cut(target, "#")
			path := page.Path
			if file != "" {
				path = filepath.Join(filepath.Dir(page.Path), file)
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s links to %s, which does not exist", page.Path, file)
			} else if linked, _ := Read(path); anchor != "" && !slices.Contains(anchors(linked), anchor) {
				t.Errorf("%s links to %s, but there is no such heading", page.Path, target)
			}
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	readme, err := Read(repo + "/README.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range pages(t) {
		if name, _ := filepath.Rel(repo, page.Path); filepath.Dir(name) == "docs" && !slices.Contains(links(readme), name) {
			t.Errorf("README.md has no link to %s", name)
		}
	}
}
