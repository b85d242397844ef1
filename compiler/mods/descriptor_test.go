package mods

import (
	"reflect"
	"testing"

	"rules_jac/compiler/diag"
)

// FuzzDescriptor requires that any bytes are refused with an error, or give a descriptor that the
// host can act on and that reads the same once it is written again.
func FuzzDescriptor(f *testing.F) {
	seed := Descriptor{Format: format, Manifest: Manifest{Name: "m", Capabilities: capabilities}.withDefaults()}
	for _, c := range contracts {
		seed.Registrations = append(seed.Registrations, Registration{c.id(), "m." + c.name, c.method})
		data, _ := seed.Encode()
		f.Add(data)
	}
	f.Add([]byte(`{"format": 2}`))
	at := diag.Span{Source: diag.NewSource(DescriptorFile, "")}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, diags := decodeDescriptor(data, at)
		if (d == nil) != diags.HasErrors() {
			t.Fatalf("got %v and %s", d, diags.Text())
		}
		if d == nil {
			return
		}
		for _, r := range d.Registrations {
			if c := contractWithID(r.Contract); c == nil || !d.grants(c.needs) {
				t.Errorf("%v was accepted with the capabilities %v", r, d.Capabilities)
			}
		}
		written, _ := d.Encode()
		if again, diags := decodeDescriptor(written, at); !reflect.DeepEqual(again, d) {
			t.Errorf("%v became %v %s", d, again, diags.Text())
		}
	})
}
