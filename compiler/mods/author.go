package mods

import (
	"cmp"
	_ "embed" // for the SDK
	"flag"
	"fmt"
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// SDKModule is the name by which a mod imports the SDK.
const SDKModule = "jac.mod"

const sdkFile = "jac/mod.na.jac"

//go:embed sdk/mod.na.jac
var sdk string

// WithSDK returns a tree that also has the SDK, under an import root.
func WithSDK(tree modules.Tree, root string) modules.Tree {
	return sdkTree{tree, path.Join(root, sdkFile)}
}

type sdkTree struct {
	modules.Tree
	file string
}

func (t sdkTree) List(folder string) []string {
	names := t.Tree.List(folder)
	if folder != path.Dir(t.file) {
		return names
	}
	return slices.Compact(slices.Sorted(slices.Values(append(names[:len(names):len(names)], path.Base(t.file)))))
}

func (t sdkTree) Read(file string) (*diag.Source, diag.List) {
	if file == t.file {
		return diag.NewSource(sdkFile, sdk), nil
	}
	return t.Tree.Read(file)
}

// Describe registers the public types of a mod's checked modules, the first of which stands for the
// mod in messages. It adds to the edits the functions that the registrations name.
func Describe(manifest Manifest, own []Checked, edits *Edits) (*Descriptor, diag.List) {
	d := &Descriptor{Format: format, Manifest: manifest.withDefaults()}
	var diags diag.List
	for _, m := range own {
		for _, member := range m.Symbol.Members {
			if class, ok := member.(*types.Class); ok && class.Access == syntax.Public {
				diags = append(diags, d.register(class, m.Source, edits)...)
			}
		}
	}
	if diags.HasErrors() {
		return nil, diags
	}
	return d, d.validate(diag.Span{Source: own[0].Source.Files[0].Source})
}

func (d *Descriptor) register(class *types.Class, m *modules.Module, edits *Edits) (diags diag.List) {
	instance := "_jac_mod_" + class.Name
	var entries strings.Builder
	for _, c := range contracts {
		if !slices.ContainsFunc(class.MRO(), func(base *types.Class) bool { return base.Name == c.name && base.Module.Name == SDKModule }) {
			continue
		}
		if method, ok := class.Lookup(c.method).(*types.Func); !ok || method.Abstract {
			diags.Add(class.At, codeMissingExport, "'%s' is a public %s, but has no method '%s'", class.Name, c.name, c.method)
		} else if !d.grants(c.needs) {
			d.refuse(&diags, class.At, "has the "+c.name+" "+class.Name, c.needs)
		}
		entry := fmt.Sprintf("mod_%s_%d", c.method, len(d.Registrations))
		d.Registrations = append(d.Registrations, Registration{c.id(), m.Name + "." + class.Name, entry})
		arguments := "_jac_mod.Syntax(handle)"
		if c.helper != "" {
			arguments += ", _jac_mod." + c.helper + "()"
		}
		fmt.Fprintf(&entries, "def:pub %s(handle: i32) -> i32 { %s.%s(%s); return 1; }\n", entry, instance, c.method, arguments)
	}
	if entries.Len() > 0 {
		text := fmt.Sprintf("na {\nimport %s as _jac_mod;\nglob %s: %s = %[3]s();\n%s}", SDKModule, instance, class.Name, &entries)
		head := edits.at(keyOf(m.Files[0]))
		head.last = append(head.last, edits.newSnippet(d.Name, declarations, text, class.At))
	}
	return diags
}

// CheckForeign refuses C functions in the linked modules, and C code, unless the mod is granted them.
func (d *Descriptor) CheckForeign(linked []*types.Module, linksC bool, at diag.Span) (diags diag.List) {
	if d.grants(ExternFFI) {
		return nil
	}
	for _, m := range linked {
		for _, member := range m.Members {
			if f, ok := member.(*types.Func); ok && f.Library != "" && m.Name != SDKModule {
				d.refuse(&diags, cmp.Or(f.At, at), "declares the C function "+f.Name, ExternFFI)
				return diags
			}
		}
	}
	if linksC {
		d.refuse(&diags, at, "links C code", ExternFFI)
	}
	return diags
}

// DeclareFlags lets the command line fill in all of the manifest but its name.
func (m *Manifest) DeclareFlags(flags *flag.FlagSet) {
	flags.IntVar(&m.MemoryMiB, "memory-limit", defaultMemoryMiB, "")
	flags.IntVar(&m.Seconds, "time-limit", defaultSeconds, "")
	flags.Func("capability", "", func(name string) error {
		m.Capabilities = append(m.Capabilities, Capability(name))
		return nil
	})
}
