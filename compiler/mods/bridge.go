package mods

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/tetratelabs/wazero/api"

	"rules_jac/compiler/diag"
)

// hostFunction is an import that the SDK declares. Every parameter and result is an i32.
type hostFunction struct {
	params, results int
	needs           Capability
	does            string      // completes "the mod …"
	phases          []*contract // in which it may be called; nil for any
	run             func(*request) int
}

var afterGate = []*contract{analyzer, rewriter}

// hostFunctions is all that a mod can reach.
var hostFunctions = map[string]hostFunction{
	"jac_write":         {params: 3, run: (*request).write},
	"jacmod_text":       {params: 2, results: 1, run: (*request).text},
	"jacmod_receive":    {params: 1, run: (*request).receive},
	"jacmod_nodes":      {params: 3, results: 1, run: (*request).nodes},
	"jacmod_next":       {results: 1, run: (*request).next},
	"jacmod_include":    {1, 0, "", "adds to its scope", []*contract{collector}, (*request).include},
	"jacmod_claim":      {2, 1, "", "claims marks", []*contract{collector}, (*request).claim},
	"jacmod_report":     {4, 0, Diagnostics, "reports diagnostics", nil, (*request).report},
	"jacmod_sources":    {0, 1, ReadSources, "lists sources", nil, (*request).sources},
	"jacmod_read":       {1, 1, ReadSources, "reads sources", nil, (*request).read},
	"jacmod_type":       {1, 1, QueryTypes, "asks for types", afterGate, (*request).typeOf},
	"jacmod_definition": {1, 1, QueryTypes, "asks for definitions", afterGate, (*request).definition},
	"jacmod_emit":       {3, 0, EmitSyntax, "emits syntax", []*contract{generator}, (*request).emit},
	"jacmod_rewrite":    {3, 0, Rewrite, "rewrites syntax", []*contract{rewriter}, (*request).rewrite},
}

// maxOutput is how much of what a mod has printed is kept, from the end.
const maxOutput = 2048

// bridge is the host's side of one mod.
type bridge struct {
	host *host

	parts   []*part // by handle
	handles map[*part]int
	scope   []key
	inScope map[key]bool

	answer  string  // waits for jacmod_receive
	answers []*part // wait for jacmod_next
	output  []byte
	kept    int       // bytes that the host holds for the mod
	refusal diag.List // why the host has stopped the mod
}

func (b *bridge) handleOf(p *part) int {
	handle, known := b.handles[p]
	if !known {
		if b.handles == nil {
			b.handles = map[*part]int{}
		}
		handle = len(b.parts)
		b.parts, b.handles[p] = append(b.parts, p), handle
	}
	return handle
}

// request is one call of a host function.
type request struct {
	*mod
	guest api.Memory
	args  []uint64
}

var errRefused = errors.New("the host refused a request")

func (m *mod) bind(f hostFunction) api.GoModuleFunc {
	return func(_ context.Context, caller api.Module, stack []uint64) {
		r := request{m, caller.Memory(), stack}
		if f.phases != nil && !slices.Contains(f.phases, m.host.phase) {
			r.misuse(m.at, "%s outside a %s", f.does, contractNames(f.phases))
		}
		if result := f.run(&r); f.results > 0 {
			stack[0] = api.EncodeI32(int32(result))
		}
	}
}

func contractNames(list []*contract) (names string) {
	for i, c := range list {
		if i > 0 {
			names += " or "
		}
		names += c.name
	}
	return names
}

// stop ends the mod's run. The runtime turns the panic into an error of the call.
func (r *request) stop(diags diag.List) {
	r.refusal = diags
	panic(errRefused)
}

func (r *request) misuse(at diag.Located, format string, args ...any) {
	var diags diag.List
	diags.Add(at, codeMisuse, "mod %s "+format, append([]any{r.Name}, args...)...)
	r.stop(diags)
}

// keep counts what the host holds for a mod against the mod's memory limit.
func (r *request) keep(size int) {
	const overhead = 256
	if r.kept += size + overhead; r.kept > r.MemoryMiB<<20 {
		var diags diag.List
		r.outOfMemory(&diags, r.at)
		r.stop(diags)
	}
}

func (r *request) part(i int) *part {
	handle := uint32(r.args[i])
	if uint64(handle) >= uint64(len(r.parts)) {
		r.misuse(r.at, "uses a Syntax that it was not given")
	}
	return r.parts[handle]
}

func (r *request) string(i int) string {
	text, ok := cString(r.guest, uint32(r.args[i]))
	if !ok {
		r.misuse(r.at, "passes text that is outside its memory")
	}
	return text
}

func cString(memory api.Memory, address uint32) (string, bool) {
	data, _ := memory.Read(address, memory.Size()-min(address, memory.Size()))
	text, _, ended := bytes.Cut(data, []byte{0})
	return string(text), ended
}

func (r *request) reply(text string) int {
	r.answer = text
	return len(text)
}

func (r *request) replyParts(parts []*part) int {
	r.answers = parts
	return len(parts)
}

func (r *request) receive() int {
	if !r.guest.WriteString(uint32(r.args[0]), r.answer) {
		r.misuse(r.at, "passes a buffer that is outside its memory")
	}
	return 0
}

func (r *request) next() int {
	if len(r.answers) == 0 {
		r.misuse(r.at, "asks for more parts than there are")
	}
	p := r.answers[0]
	r.answers = r.answers[1:]
	return r.handleOf(p)
}

// write takes what the mod prints. It is shown with a trace, or after a failure.
func (r *request) write() int {
	data, _ := r.guest.Read(uint32(r.args[1]), uint32(r.args[2]))
	if trace := r.host.Trace; trace != nil {
		_, _ = trace.Write(data) // a trace that cannot be written must not fail the build
	}
	r.output = append(r.output, data[max(0, len(data)-maxOutput):]...)
	r.output = r.output[max(0, len(r.output)-maxOutput):]
	return 0
}
