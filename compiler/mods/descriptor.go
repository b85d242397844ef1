package mods

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
)

// The files of a built mod, which lie in one folder.
const (
	DescriptorFile = "mod.descriptor.json"
	WasmFile       = "mod.wasm"
)

// format is the version of the descriptor and of the functions between a mod and its host.
const format = 1

// The limits of a mod that states none, and the largest that it may state.
const (
	defaultMemoryMiB = 64
	defaultSeconds   = 60
	maxMemoryMiB     = 2048
	maxSeconds       = 3600
)

// Capability is something that a mod must be granted.
type Capability string

// The closed set of capabilities.
const (
	Diagnostics Capability = "diagnostics"
	ReadSources Capability = "read_project_sources"
	EmitSyntax  Capability = "emit_syntax"
	QueryTypes  Capability = "query_semantic_snapshot"
	Rewrite     Capability = "rewrite_syntax"
	ExternFFI   Capability = "extern_ffi"
)

var capabilities = []Capability{Diagnostics, ReadSources, EmitSyntax, QueryTypes, Rewrite, ExternFFI}

// Manifest is what the author of a mod states about it.
type Manifest struct {
	Name         string       `json:"name"`
	Capabilities []Capability `json:"capabilities"`
	MemoryMiB    int          `json:"memoryLimitMiB"`
	Seconds      int          `json:"timeLimitSeconds"`
}

// Descriptor is the content of a DescriptorFile.
type Descriptor struct {
	Format int `json:"format"`
	Manifest
	Registrations []Registration `json:"registrations"`
}

// Registration says that a type of the mod implements a contract, and which export calls it.
type Registration struct {
	Contract string `json:"contractId"`
	Type     string `json:"typeId"`
	Entry    string `json:"entrySymbol"`
}

// contract is one of the SDK's four base types.
type contract struct {
	name   string
	method string
	helper string     // the SDK type of the method's second argument; may be empty
	needs  Capability // may be empty
	phase  string
}

var (
	collector = &contract{"Collector", "collect", "Scope", "", "mod.collect"}
	generator = &contract{"Generator", "generate", "Emitter", EmitSyntax, "mod.generate"}
	analyzer  = &contract{"Analyzer", "analyze", "", "", "mod.analyze"}
	rewriter  = &contract{"Rewriter", "rewrite", "Editor", Rewrite, "mod.rewrite"}
	contracts = []*contract{collector, generator, analyzer, rewriter}
)

func (c *contract) id() string { return SDKModule + "." + c.name }

func contractWithID(id string) *contract {
	if i := slices.IndexFunc(contracts, func(c *contract) bool { return c.id() == id }); i >= 0 {
		return contracts[i]
	}
	return nil
}

// withDefaults fills in what the author left out.
func (m Manifest) withDefaults() Manifest {
	if m.Capabilities == nil {
		m.Capabilities = []Capability{Diagnostics}
	}
	m.MemoryMiB, m.Seconds = cmp.Or(m.MemoryMiB, defaultMemoryMiB), cmp.Or(m.Seconds, defaultSeconds)
	return m
}

func (m Manifest) grants(c Capability) bool { return c == "" || slices.Contains(m.Capabilities, c) }

// refuse reports that the mod does something, as in "is a Generator", without the capability for it.
func (m Manifest) refuse(diags *diag.List, at diag.Located, does string, missing Capability) {
	diags.Add(at, codeUngranted, "mod %s %s, but is not granted %s", m.Name, does, missing).
		Help = `add "` + string(missing) + `" to its capabilities`
}

// Encode returns the text of a DescriptorFile.
func (d *Descriptor) Encode() ([]byte, error) {
	data, err := json.MarshalIndent(d, "", "  ")
	return append(data, '\n'), err
}

// decodeDescriptor reads a descriptor. It returns nil if that is unusable.
func decodeDescriptor(data []byte, at diag.Span) (*Descriptor, diag.List) {
	var diags diag.List
	var version struct{ Format int }
	var d Descriptor
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := json.Unmarshal(data, &version)
	if err == nil && version.Format != format {
		diags.Add(at, codeFormat, "the mod's descriptor has format %d, and this compiler reads format %d", version.Format, format).
			Help = "build the mod again"
		return nil, diags
	}
	if err == nil {
		err = decoder.Decode(&d)
	}
	if err != nil {
		diags.Add(at, codeBadDescriptor, "the mod's descriptor is malformed: %s", strings.TrimPrefix(err.Error(), "json: "))
		return nil, diags
	}
	d.Manifest = d.withDefaults()
	if diags = d.validate(at); diags.HasErrors() {
		return nil, diags
	}
	return &d, nil
}

func (m Manifest) validate(at diag.Span) (diags diag.List) {
	if m.Name == "" {
		diags.Add(at, codeBadDescriptor, "the mod has no name")
	}
	if m.MemoryMiB < 1 || m.MemoryMiB > maxMemoryMiB || m.Seconds < 1 || m.Seconds > maxSeconds {
		diags.Add(at, codeBadDescriptor, "the limits of mod %s must be 1 to %d MiB and 1 to %d seconds", m.Name, maxMemoryMiB, maxSeconds)
	}
	var known []string
	for _, c := range capabilities {
		known = append(known, string(c))
	}
	for _, c := range m.Capabilities {
		if !slices.Contains(capabilities, c) {
			diags.Add(at, codeUnknownCapability, "mod %s asks for '%s', which is no capability", m.Name, c).
				Help = "the capabilities are " + strings.Join(known, ", ")
		}
	}
	return diags
}

func (d *Descriptor) validate(at diag.Span) diag.List {
	diags := d.Manifest.validate(at)
	if len(d.Registrations) == 0 {
		diags.Add(at, codeNoRegistrations, "mod %s implements no contract", d.Name).
			Help = "it needs an obj:pub that inherits from Collector, Generator, Analyzer or Rewriter"
	}
	pairs, entries := map[[2]string]bool{}, map[string]bool{}
	for _, r := range d.Registrations {
		switch c, pair := contractWithID(r.Contract), [2]string{r.Contract, r.Type}; {
		case r.Type == "" || r.Entry == "":
			diags.Add(at, codeBadDescriptor, "a registration of mod %s lacks its typeId or its entrySymbol", d.Name)
		case c == nil:
			diags.Add(at, codeUnknownContract, "mod %s registers %s for '%s', which is no contract", d.Name, r.Type, r.Contract)
		case pairs[pair]:
			diags.Add(at, codeRegisteredTwice, "mod %s registers %s twice as a %s", d.Name, r.Type, c.name)
		case entries[r.Entry]:
			diags.Add(at, codeSharedEntry, "two registrations of mod %s have the entry %s", d.Name, r.Entry)
		case !d.grants(c.needs):
			d.refuse(&diags, at, "has the "+c.name+" "+r.Type, c.needs)
		default:
			pairs[pair], entries[r.Entry] = true, true
		}
	}
	return diags
}
