package boundary

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
)

// rows numbers the boundaries as Jac's interop reference does.
var rows = map[[2]string]int{
	{"sv", "sv"}: 2, {"cl", sideScript}: 3, {"cl", "sv"}: 5, {"sv", "cl"}: 6, {"sv", "na"}: 7, {"na", "sv"}: 8,
	{"cl", "na"}: 9, {"na", "cl"}: 10, {"sv", sidePython}: 11, {"na", sideC}: 12, {sideHost, "na"}: 13,
}

type manifestEntry struct {
	Target    string `json:"target"`
	Module    string `json:"module"`
	Row       int    `json:"row,omitempty"`
	From      string `json:"from"`
	To        string `json:"to"`
	Kind      string `json:"kind"`
	Provider  string `json:"provider"`
	Name      string `json:"name,omitempty"`
	Signature string `json:"signature,omitempty"`
}

// Manifest returns every crossing of the Set's interfaces as JSON, in order of target and module.
func (s *Set) Manifest() ([]byte, error) {
	entries := []manifestEntry{}
	for _, label := range slices.Sorted(maps.Keys(s.byLabel)) {
		for _, c := range s.byLabel[label].file.Crossings {
			entries = append(entries, manifestEntry{
				Target: label, Module: c.Module, Row: rows[[2]string{c.From, c.To}], From: c.From, To: c.To,
				Kind: c.Kind, Provider: c.Provider, Name: c.Name, Signature: c.Signature,
			})
		}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(map[string]any{"crossings": entries})
	return out.Bytes(), err
}
