package mods

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"rules_jac/compiler/diag"
)

const (
	hostModule = "env"
	pageSize   = 1 << 16

	// stackAllowance is the part of a mod's memory that its limit does not count.
	stackAllowance = 17 << 20

	constructors = "__wasm_call_ctors"
	lastError    = "jac_last_error"
)

// Artifact is a built mod, as it was read.
type Artifact struct {
	Path             string // of its descriptor, for messages
	Descriptor, Wasm []byte
}

// mod is a loaded mod. Its instance lives as long as the compilation, and so does its state.
type mod struct {
	*Descriptor
	at       diag.Span // its descriptor
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
	instance api.Module
	memory   boundedMemory
	timeLeft time.Duration

	bridge
}

// open checks an artifact without running any of it. It returns nil after an error.
func (h *host) open(artifact Artifact) (*mod, diag.List) {
	at := diag.Span{Source: diag.NewSource(artifact.Path, "")}
	descriptor, diags := decodeDescriptor(artifact.Descriptor, at)
	if descriptor == nil {
		return nil, diags
	}
	// A mod runs briefly, and the interpreter is ready long before machine code would be.
	config := wazero.NewRuntimeConfigInterpreter().WithCloseOnContextDone(true).WithDebugInfoEnabled(false)
	m := &mod{
		Descriptor: descriptor, at: at, runtime: wazero.NewRuntimeWithConfig(context.Background(), config),
		memory:   boundedMemory{limit: uint64(descriptor.MemoryMiB)<<20 + stackAllowance},
		timeLeft: time.Duration(descriptor.Seconds) * time.Second,
	}
	m.bridge = bridge{host: h}
	var err error
	if m.compiled, err = m.runtime.CompileModule(context.Background(), artifact.Wasm); err != nil {
		diags.Add(at, codeBadWasm, "the code of mod %s is not valid WebAssembly: %v", m.Name, err)
		return nil, diags
	}
	if diags = append(m.checkImports(), m.checkExports()...); diags.HasErrors() {
		return nil, diags
	}
	return m, nil
}

// hermeticHelp says why the runtime's own imports are refused.
var hermeticHelp = map[string]string{
	"jac_clock": "a mod has no clock", "jac_entropy": "a mod has no randomness",
	"jac_read": "a mod has no input", "jac_argument": "a mod has no arguments",
}

func (m *mod) checkImports() (diags diag.List) {
	for _, imported := range m.compiled.ImportedFunctions() {
		module, name, _ := imported.Import()
		switch f, known := hostFunctions[name]; {
		case !known || module != hostModule:
			diags.Add(m.at, codeForbiddenImport, "mod %s imports %s.%s, which the compiler does not provide", m.Name, module, name).
				Help = hermeticHelp[name]
		case !m.grants(f.needs):
			m.refuse(&diags, m.at, f.does, f.needs)
		}
	}
	return diags
}

func (m *mod) checkExports() (diags diag.List) {
	exports, handle := m.compiled.ExportedFunctions(), []api.ValueType{api.ValueTypeI32}
	for _, r := range m.Registrations {
		if f := exports[r.Entry]; f == nil || !slices.Equal(f.ParamTypes(), handle) || !slices.Equal(f.ResultTypes(), handle) {
			diags.Add(m.at, codeMissingExport, "mod %s does not export the function %s(i32) -> i32 that it registers for %s", m.Name, r.Entry, r.Type)
		}
	}
	switch memory := m.compiled.ExportedMemories()["memory"]; {
	case memory == nil:
		diags.Add(m.at, codeMissingExport, "mod %s does not export its memory", m.Name)
	case uint64(memory.Min())*pageSize > m.memory.limit:
		m.outOfMemory(&diags, m.at)
	}
	return diags
}

// start makes the mod's instance and runs its top-level code.
func (m *mod) start() diag.List {
	return m.guarded(m.at, "starting", func(ctx context.Context) error {
		builder := m.runtime.NewHostModuleBuilder(hostModule)
		for name, f := range hostFunctions {
			builder.NewFunctionBuilder().WithGoModuleFunction(m.bind(f), i32s(f.params), i32s(f.results)).Export(name)
		}
		if _, err := builder.Instantiate(ctx); err != nil {
			return err
		}
		ctx = experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(func(_, _ uint64) experimental.LinearMemory { return &m.memory }))
		var err error
		m.instance, err = m.runtime.InstantiateModule(ctx, m.compiled, wazero.NewModuleConfig().WithStartFunctions(constructors))
		if err != nil {
			return err
		}
		return m.raised(ctx)
	})
}

func i32s(n int) []api.ValueType { return slices.Repeat([]api.ValueType{api.ValueTypeI32}, n) }

// call runs a registration on each of the parts, and stops at the first that fails.
func (m *mod) call(r Registration, parts []*part) diag.List {
	entry := m.instance.ExportedFunction(r.Entry)
	for _, p := range parts {
		diags := m.guarded(p, "running "+r.Type+" on this", func(ctx context.Context) error {
			results, err := entry.Call(ctx, uint64(m.handleOf(p)))
			if err == nil && uint32(results[0]) == 0 {
				if err = m.raised(ctx); err == nil {
					err = errors.New("it gave no reason")
				}
			}
			return err
		})
		if len(diags) > 0 {
			return diags
		}
	}
	return nil
}

// raised returns the exception that the mod's last call ended with, or nil.
func (m *mod) raised(ctx context.Context) error {
	f := m.instance.ExportedFunction(lastError)
	if f == nil {
		return nil
	}
	results, err := f.Call(ctx)
	if err != nil || len(results) != 1 || results[0] == 0 {
		return err
	}
	text, _ := cString(m.instance.Memory(), uint32(results[0]))
	return errors.New(text)
}

// guarded runs code of the mod within its limits, and explains a failure.
func (m *mod) guarded(at diag.Located, doing string, run func(context.Context) error) (diags diag.List) {
	ctx, cancel := context.WithTimeout(context.Background(), m.timeLeft)
	defer cancel()
	began := time.Now()
	err := run(ctx)
	m.timeLeft -= time.Since(began)
	switch {
	case m.refusal != nil:
		return m.refusal
	case m.memory.exceeded:
		m.outOfMemory(&diags, at)
	case err == nil:
	case ctx.Err() != nil:
		diags.Add(at, codeTooSlow, "mod %s passed its time limit of %d s while %s", m.Name, m.Seconds, doing).
			Help = "look for an endless loop, or raise its time_limit"
	default:
		cause, _, _ := strings.Cut(err.Error(), "\n")
		d := diags.Add(at, codeCrashed, "mod %s failed while %s: %s", m.Name, doing, cause)
		if printed := strings.TrimSpace(string(m.output)); printed != "" {
			d.Help = "it printed:\n" + printed
		}
	}
	return diags
}

func (m *mod) outOfMemory(diags *diag.List, at diag.Located) {
	diags.Add(at, codeOutOfMemory, "mod %s passed its memory limit of %d MiB", m.Name, m.MemoryMiB).Help = "raise its memory_limit"
}

// boundedMemory is a mod's memory. All of it is reserved at once, which costs nothing until it is touched.
type boundedMemory struct {
	data     []byte
	limit    uint64
	exceeded bool
}

func (b *boundedMemory) Reallocate(size uint64) []byte {
	if size > b.limit {
		b.exceeded = true
		return nil
	}
	if b.data == nil {
		b.data = make([]byte, b.limit)
	}
	return b.data[:size:size]
}

func (b *boundedMemory) Free() { b.data = nil }
