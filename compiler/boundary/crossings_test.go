package boundary

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

var server = folder{"api.jac": `
	import from json { dumps }
	node Note { has text: str; }
	walker:pub Post { has text: str; }
	def:pub total(items: list[int], scale: float = 1.0) -> int { return 0; }
	na {
		import from "libm.so.6" { def cbrt(x: float) -> float; }
		def:pub root3(x: float) -> float { return cbrt(x); }
		def hidden -> int { return 1; }
		glob:pub calls: int = 0;
	}`}

func TestManifestListsEveryCrossing(t *testing.T) {
	api := build(t, "//:api", server)
	set, _ := open(t, api, build(t, "//:users", folder{
		"page.cl.jac": `import from react { useState } sv import from api { total, Post, Note as Entry }`,
		"gateway.jac": `sv import from api { total }`,
		"local.jac":   `import from api { total } def f -> int { return total([1]); }`,
	}, api))
	data, err := set.Manifest()
	var manifest struct{ Crossings []manifestEntry }
	if err != nil || json.Unmarshal(data, &manifest) != nil {
		t.Fatalf("%v: %s", err, data)
	}
	var got []string
	for _, c := range manifest.Crossings {
		got = append(got, strings.TrimSpace(fmt.Sprintln(c.Target, c.Module, c.Row, c.From, c.To, c.Kind, c.Provider, c.Name, c.Signature)))
	}
	want := []string{
		"//:api api 13 host na variable api calls int",
		"//:api api 13 host na function api root3 (x: float) -> float",
		"//:api api 12 na c function libm.so.6 cbrt (x: float) -> float",
		"//:api api 11 sv python module json",
		"//:users gateway 2 sv sv function api total (items: list[int], scale: float) -> int",
		"//:users page 3 cl js module react",
		"//:users page 5 cl sv type api Note {text: str}",
		"//:users page 5 cl sv walker api Post {text: str}",
		"//:users page 5 cl sv function api total (items: list[int], scale: float) -> int",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestOnlyTypeErrorsOnABoundaryStopABuild(t *testing.T) {
	_, deps := open(t, build(t, "//:api", server))
	for code, stops := range map[string]bool{
		`import from api { total } def f { total("x"); }`:                     false,
		`sv import from api { total } def f { total([1]); x: int = "text"; }`: false,
		`sv import from api { total } def f { total("x"); }`:                  true,
		`sv import from api { total } def f { total(); }`:                     true,
		`sv import from api { total } def f { total([1], size=2); }`:          true,
		`sv import from api { Post } def f { root spawn Post(text=1); }`:      true,
		`sv import from api { gone }`:                                         true,
	} {
		m := checkAgainst(t, folder{"m.jac": code}, deps)[0]
		if len(m.Info.Advice) == 0 || Misfits(m).HasErrors() != stops {
			t.Errorf("%s: want it to stop: %v\n%s", code, stops, m.Info.Advice.Text())
		}
	}
}
