package lcov

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"strings"

	"rules_jac/compiler/backend/cl/sourcemap"
)

// v8Folder is where the rules have Node write its coverage, below the test's folder for that.
const v8Folder = "v8"

// v8Script is a script's coverage. Ranges nest, and count UTF-16 units, as source maps do.
type v8Script struct {
	URL       string
	Functions []struct {
		Ranges []struct {
			StartOffset, EndOffset int
			Count                  int64
		}
	}
}

// runsAt returns the count of the innermost range around an offset.
func (s v8Script) runsAt(offset int) (runs int64) {
	size := -1
	for _, function := range s.Functions {
		for _, r := range function.Ranges {
			if r.StartOffset <= offset && offset < r.EndOffset && (size < 0 || r.EndOffset-r.StartOffset <= size) {
				size, runs = r.EndOffset-r.StartOffset, r.Count
			}
		}
	}
	return runs
}

// beforeLogicalPath matches what Bazel puts before a file's path in its repository.
var beforeLogicalPath = regexp.MustCompile(`^(bazel-out/[^/]+/bin/)?(external/[^/]+/)?`)

// readV8 gives each Jac line the count of the first JavaScript that was made from it.
func (r *report) readV8(file string) error {
	text, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	var v8 struct {
		Result     []v8Script
		SourceMaps map[string]struct {
			LineLengths []int
			Data        json.RawMessage
		} `json:"source-map-cache"`
	}
	if err := json.Unmarshal(text, &v8); err != nil {
		return fmt.Errorf("cannot read %s: %w", file, err)
	}
	sources := map[string]string{} // by the names that a bundle's map has for them
	for source := range r.wanted {
		sources["jac:"+beforeLogicalPath.ReplaceAllString(source, "")] = source
	}
	for _, script := range v8.Result {
		sourceMap := v8.SourceMaps[script.URL]
		lineStarts := []int{0}
		for i, length := range sourceMap.LineLengths {
			lineStarts = append(lineStarts, lineStarts[i]+length+1)
		}
		counted := map[sourcemap.Origin]bool{}
		for m := range sourcemap.Mappings(sourceMap.Data) {
			line := sourcemap.Origin{Path: m.Origin.Path, Line: m.Origin.Line}
			if counted[line] || m.Line >= len(lineStarts) || !strings.HasSuffix(line.Path, ".jac") {
				continue
			}
			counted[line] = true
			if name, err := url.PathUnescape(line.Path); err == nil && sources[name] != "" {
				r.recordOf(sources[name]).runs[line.Line+1] += script.runsAt(lineStarts[m.Line] + m.Column)
			}
		}
	}
	return nil
}
