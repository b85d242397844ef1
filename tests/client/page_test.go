package client

import (
	"path/filepath"
	"slices"
	"testing"

	"rules_jac/tests/browser"
	"rules_jac/tests/jacctest"
)

// serve bundles the page in a folder of testdata and returns its URL.
func serve(t *testing.T, folder string) string {
	out := filepath.Join(t.TempDir(), "bundle")
	build := jacctest.Compiler("build", "--emit", "bundle", "-o", out, "main.jac")
	build.Dir = filepath.Join("testdata", folder)
	build.Output(t)
	return browser.Serve(t, out)
}

func TestComponents(t *testing.T) {
	t.Parallel()
	page := browser.Start(t)
	page.Open(serve(t, "page"))

	page.ExpectText("#greeting[data-kind=spread]", "hello 3 Mood.CALM")
	page.Expect(browser.Select("#logo")+".naturalWidth", "24")
	page.Expect(browser.Select("#static")+".naturalWidth", "7")
	style := "getComputedStyle(" + browser.Select(".card") + ")"
	page.Expect(style+".color", "rgb(1, 2, 3)")
	page.Expect(style+".backgroundImage.includes("+browser.Select("#logo")+".src)", "true")
	page.ExpectText("#called", "Called['x']")
	page.ExpectText("#fallback", "contained")

	page.ExpectText(".card", "Tag['new']")
	page.Click("#more")
	page.ExpectText(".card", "Tag['new']**")
	page.Expect("document.title", "count 2")
	page.Click("#picks b")
	page.ExpectText("#more", "10")

	page.ExpectText("#tasks", "*wash 1.0;-dry 1.0;")
	page.Type("#draft", "  fold up")
	page.Click("#add")
	page.Click("#tasks li")
	page.ExpectText("#tasks", "*dry 1.0;-Fold Up 2.5;")

	page.Click("#toggle")
	page.Expect(browser.Select("#clock")+" === null", "true")
	page.ExpectText("#more", "10") // the page outlives the clean-ups
	effects := slices.DeleteFunc(page.Console, func(line string) bool { return line != "mounted clock" && line != "removed clock" })
	if !slices.Equal(effects, []string{"mounted clock", "removed clock"}) {
		t.Errorf("the effects logged %q", effects)
	}
}

func TestRouter(t *testing.T) {
	t.Parallel()
	page, url := browser.Start(t), serve(t, "router")
	page.Open(url + "/user/3")
	page.ExpectText("main", "user 3")
	page.Click("#seven")
	page.ExpectText("main", "user 7")
	page.Click("main button")
	page.Expect("location.pathname", "/slow")
	page.Open(url + "/slow")
	page.ExpectText("main", "waiting")
	page.Eval("finish('ready')")
	page.ExpectText("main", "ready")

	page.Open(url + "/elsewhere")
	page.ExpectText("[role=alert] pre", "ValueError: no such page")
}
