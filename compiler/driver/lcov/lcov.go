// Package lcov joins the coverage that a test's processes wrote into one LCOV file. Bazel calls it with
// the flags of its own merger.
package lcov

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// record is the coverage of one source.
type record struct {
	runs  map[int]int64 // by line
	other []string      // LCOV's lines about functions and branches, which are passed on
}

// report holds the records by source. Those that --instrumentation_filter selects are wanted.
type report struct {
	records map[string]*record
	wanted  map[string]bool
	aliases map[string]string // such as the real path of a header under _virtual_includes
}

// Action merges the files in --coverage_dir: LCOV from Jac and other programs, gcov's from C, and V8's from Node.
func Action(args []string) error {
	flags := flag.NewFlagSet("lcov", flag.ContinueOnError)
	folder, output := flags.String("coverage_dir", "", ""), flags.String("output_file", "", "")
	manifest, aliases := flags.String("source_file_manifest", "", ""), flags.String("sources_to_replace_file", "", "")
	flags.String("filter_sources", "", "") // system headers, which no manifest lists
	if err := flags.Parse(args); err != nil {
		return err
	}
	r := report{records: map[string]*record{}, wanted: map[string]bool{}, aliases: map[string]string{}}
	if err := eachLine(*manifest, func(source string) { r.wanted[source] = true }); err != nil {
		return err
	}
	if err := eachLine(*aliases, func(line string) {
		reported, actual, _ := strings.Cut(line, ":")
		r.aliases[reported] = actual
	}); err != nil {
		return err
	}
	if err := fs.WalkDir(os.DirFS(*folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return r.read(filepath.Join(*folder, name))
	}); err != nil {
		return err
	}
	return os.WriteFile(*output, r.text(), 0o666)
}

// eachLine reads a file, if one is named.
func eachLine(file string, use func(string)) error {
	if file == "" {
		return nil
	}
	text, err := os.ReadFile(file)
	for line := range strings.Lines(string(text)) {
		use(strings.TrimRight(line, "\r\n"))
	}
	return err
}

// recordOf returns a source's record, wanted or not.
func (r *report) recordOf(source string) *record {
	source = path.Clean(strings.TrimPrefix(source, "/proc/self/cwd/"))
	if actual, ok := r.aliases[source]; ok {
		source = actual
	}
	if r.records[source] == nil {
		r.records[source] = &record{runs: map[int]int64{}}
	}
	return r.records[source]
}

func (r *report) read(file string) error {
	switch {
	case strings.HasSuffix(file, ".dat"), strings.HasSuffix(file, ".gcov"):
		return r.readText(file)
	case strings.HasSuffix(file, ".gcov.json.gz"):
		return r.readGcovJSON(file)
	case strings.HasSuffix(file, ".json") && filepath.Base(filepath.Dir(file)) == v8Folder:
		return r.readV8(file)
	}
	return nil
}

// readText reads LCOV, or the intermediate format of llvm-cov and of gcov before 9, whose keys do not clash.
func (r *report) readText(file string) error {
	current := r.recordOf("")
	return eachLine(file, func(line string) {
		switch key, value, _ := strings.Cut(line, ":"); key {
		case "SF", "file":
			current = r.recordOf(value)
		case "DA", "lcount":
			fields := append(strings.Split(value, ","), "")
			number, badNumber := strconv.Atoi(fields[0])
			if runs, badRuns := strconv.ParseInt(fields[1], 10, 64); badNumber == nil && badRuns == nil {
				current.runs[number] += runs
			}
		case "FN", "FNDA", "BRDA":
			current.other = append(current.other, line)
		}
	})
}

func (r *report) readGcovJSON(file string) error {
	compressed, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	var gcov struct {
		Files []struct {
			File  string
			Lines []struct {
				Number int `json:"line_number"`
				Count  int64
			}
		}
	}
	var text io.Reader
	if text, err = gzip.NewReader(bytes.NewReader(compressed)); err == nil {
		err = json.NewDecoder(text).Decode(&gcov)
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", file, err)
	}
	for _, source := range gcov.Files {
		runs := r.recordOf(source.File).runs
		for _, line := range source.Lines {
			runs[line.Number] += line.Count
		}
	}
	return nil
}

func (r *report) text() (text []byte) {
	for _, source := range slices.Sorted(maps.Keys(r.records)) {
		if !r.wanted[source] {
			continue
		}
		text = fmt.Appendf(text, "SF:%s\n", source)
		for _, line := range r.records[source].other {
			text = fmt.Appendln(text, line)
		}
		runs, hit := r.records[source].runs, 0
		for _, number := range slices.Sorted(maps.Keys(runs)) {
			text = fmt.Appendf(text, "DA:%d,%d\n", number, runs[number])
			if runs[number] > 0 {
				hit++
			}
		}
		text = fmt.Appendf(text, "LH:%d\nLF:%d\nend_of_record\n", hit, len(runs))
	}
	return text
}
