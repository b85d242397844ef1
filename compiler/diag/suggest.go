package diag

import (
	"cmp"
	"strings"
)

// Suggest returns the candidate that name most likely misspells, or "" when none is near.
// The result does not depend on the order of the candidates.
func Suggest(name string, candidates []string) string {
	typed := []rune(strings.ToLower(name))
	best, bestDistance := "", len(typed)/3
	for _, candidate := range candidates {
		meant := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(meant)-len(typed), len(typed)-len(meant)) > bestDistance {
			continue
		}
		d := editDistance(typed, meant)
		if d < bestDistance || d == bestDistance && (best == "" || candidate < best) {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// Suggest sets the help to the near miss of name among the candidates, if there is one.
func (d *Diagnostic) Suggest(name string, candidates []string) {
	d.Help = cmp.Or(DidYouMean(name, candidates), d.Help)
}

// DidYouMean returns a line of help that names the near miss, or "" when there is none.
func DidYouMean(name string, candidates []string) string {
	if near := Suggest(name, candidates); near != "" {
		return "did you mean '" + near + "'?"
	}
	return ""
}

// editDistance counts the insertions, deletions, replacements and swaps of neighbours between a and b.
func editDistance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
