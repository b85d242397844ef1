package client

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/tests/browser"
)

// Set SCREENSHOT to a file name to see the page.
func TestFullStackExample(t *testing.T) {
	t.Parallel()
	const example = "../../examples/fullstack"
	database := filepath.Join(t.TempDir(), "app.db")
	url, stop := startServer(t, example, "0", database)
	page := browser.Start(t)
	page.Open(url)
	signUp := func(name string) {
		page.Type("#name", name)
		page.Type("#password", "correct horse")
		page.Click("#sign-up")
	}
	signUp("ann")
	const notes = `[...document.querySelectorAll("article")].map((note) => note.innerText.replace(/\s+/g, " ")).join("|")`
	for _, text := range []string{"The sun is warm. I love it.", "Unfortunately, considerable rain interrupted our anniversary celebration.", "Gone."} {
		page.Type("textarea", text)
		page.Click("#save:enabled")
		page.ExpectText("article p", text)
		page.ExpectText("textarea", "")
	}
	page.Click(".discard")
	page.Expect(`document.querySelectorAll("article").length`, "2")
	page.Click("article:last-of-type .pin")
	const saved = "The sun is warm. I love it. very easy sunny Unpin Delete|" +
		"Unfortunately, considerable rain interrupted our anniversary celebration. very hard gloomy Pin Delete"
	page.Expect(notes, saved)
	page.ExpectText("article u", "Unfortunately,")
	page.Type("textarea", "Native code grades this immediately, as you type.")
	page.ExpectText("#hint", "Shorter than “immediately”?")
	if file := os.Getenv("SCREENSHOT"); file != "" {
		page.Screenshot(file)
	}

	stop()
	startServer(t, example, url[strings.LastIndex(url, ":")+1:], database)
	page.Open(url + "/?again")
	page.ExpectText("#counts", "0 words")
	page.Expect(notes, saved)

	page.Click("#leave")
	signUp("bob")
	page.Type("textarea", "Mine.")
	page.Click("#save:enabled")
	page.Expect(notes, "Mine. very easy calm Pin Delete")
}
