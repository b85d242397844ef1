package gazelle

import (
	"log"
	"maps"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

const (
	enableDirective = "jac"
	modeDirective   = "jac_generation_mode"
	npmDirective    = "jac_npm_repository"
	pipDirective    = "jac_pip_repository"
	ignoreDirective = "jac_ignore_imports"
)

// settings is what the directives say for a folder and those below it. Its maps and slices are shared with the parent's.
type settings struct {
	disabled       bool
	filteredOut    bool // by gazelle:lang
	updateOnly     bool // no BUILD file is to be made
	perPackage     bool
	npmPrefix      string // with a package's name, it is a label
	pipRepository  string
	ignoredImports []string
	wrappedKinds   map[string]string // the rule that each macro stands for
	overrides      []override
}

// override is a resolve or resolve_regexp directive. Gazelle applies it, but does not tell which labels it could give.
type override struct {
	name  string // empty for a pattern
	label string
}

var defaultSettings = settings{npmPrefix: "@npm//:"}

func (s settings) enabled() bool { return !s.disabled && !s.filteredOut }

// with returns the settings under a BUILD file. Gazelle itself reports the mistakes in its own directives.
func (s settings) with(file *rule.File, pkg string) settings {
	for _, d := range file.Directives {
		words := strings.Fields(d.Value)
		expect := func(ok bool, what string) {
			if !ok {
				log.Fatalf("%s: gazelle:%s takes %s, not %q", file.Path, d.Key, what, d.Value)
			}
		}
		switch d.Key {
		case enableDirective:
			expect(d.Value == "enabled" || d.Value == "disabled", "enabled or disabled")
			s.disabled = d.Value == "disabled"
		case modeDirective:
			expect(d.Value == "file" || d.Value == "package", "file or package")
			s.perPackage = d.Value == "package"
		case npmDirective:
			s.npmPrefix = "@" + strings.TrimPrefix(d.Value, "@") + "//:"
			if strings.Contains(d.Value, ":") {
				s.npmPrefix = d.Value + "/"
			}
			expect(len(words) == 1 && isLabel(s.npmPrefix+"react"), "the name of a repository, or a label such as //:node_modules")
		case pipDirective:
			s.pipRepository = strings.TrimPrefix(d.Value, "@")
			expect(d.Value == "" || !strings.ContainsAny(d.Value, "/:") && isLabel("@"+s.pipRepository), "the name of a repository")
		case ignoreDirective:
			expect(len(words) > 0, "the names of modules or packages")
			s.ignoredImports = slices.Concat(s.ignoredImports, words)
		case "lang":
			s.filteredOut = d.Value != "" && !slices.Contains(strings.Split(d.Value, ","), languageName)
		case "generation_mode":
			s.updateOnly = d.Value == "update_only"
		case "map_kind":
			if len(words) == 3 {
				s.wrap(words[1], words[0])
			}
		case "alias_kind":
			if len(words) == 2 {
				s.wrap(words[0], words[1])
			}
		case "resolve", "resolve_regexp":
			if len(words) >= 3 && (words[0] == languageName || words[0] == pythonLanguage) {
				o := override{label: words[len(words)-1]}
				if d.Key == "resolve" {
					o.name = words[len(words)-2]
				}
				if l, err := label.Parse(o.label); err == nil {
					o.label = l.Abs("", pkg).String()
				}
				s.overrides = append(slices.Clip(s.overrides), o)
			}
		}
	}
	return s
}

func (s *settings) wrap(macro, kind string) {
	kinds := map[string]string{}
	maps.Copy(kinds, s.wrappedKinds)
	kinds[macro], s.wrappedKinds = kind, kinds
}

// kindOf returns the rule that a call stands for, seeing through map_kind and alias_kind.
func (s settings) kindOf(r *rule.Rule) string {
	kind := r.Kind()
	for range s.wrappedKinds { // a longer chain is a loop
		if wrapped, ok := s.wrappedKinds[kind]; ok {
			kind = wrapped
		}
	}
	return kind
}

// couldGive reports whether an override resolves some import to the label.
func (o override) couldGive(l label.Label) bool {
	prefix, _, isTemplate := strings.Cut(o.label, "$")
	return o.label == l.String() || isTemplate && strings.HasPrefix(l.String(), prefix)
}

func isLabel(text string) bool {
	_, err := label.Parse(text)
	return err == nil
}
