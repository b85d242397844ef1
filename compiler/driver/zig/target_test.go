package zig

import "testing"

func TestTargetsAreFoundByNameAndTriple(t *testing.T) {
	for _, target := range Targets {
		for _, name := range append([]string{target.Name, target.Triple}, target.aliases...) {
			if got, err := Lookup(name); got != target {
				t.Errorf("%s is %v: %v", name, got, err)
			}
		}
	}
	if _, err := Lookup("riscv64-linux"); err == nil {
		t.Error("an unknown target was found")
	}
}
