// Package browser drives headless Chromium over its debugging pipe, for tests of pages on loopback.
package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// patience is far more than any one step needs, and turns a hang into a failure.
const patience = 90 * time.Second

// Page is the one tab of a browser.
type Page struct {
	// Console holds what the page has logged, and its uncaught errors after "uncaught: ".
	Console []string

	t         testing.TB
	commands  *os.File
	replies   *os.File
	reader    *bufio.Reader
	lastID    int
	sessionID string
}

// Serve serves a folder on loopback and returns its URL. A path without a file gives index.html.
func Serve(t testing.TB, folder string) string {
	files := http.FileServer(http.Dir(folder))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if filepath.Ext(r.URL.Path) == "" {
			r.URL.Path = "/"
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

// Start starts a browser that lasts until the test ends.
func Start(t testing.TB) *Page {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--remote-debugging-pipe", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to run as root with it
	}
	p := &Page{t: t}
	theirCommands, commands, err := os.Pipe()
	p.check(err)
	replies, theirReplies, err := os.Pipe()
	p.check(err)
	p.commands, p.replies, p.reader = commands, replies, bufio.NewReader(replies)
	chromium := exec.Command("chromium", args...)
	chromium.ExtraFiles = []*os.File{theirCommands, theirReplies}
	p.check(chromium.Start())
	p.check(theirCommands.Close())
	p.check(theirReplies.Close())
	t.Cleanup(func() {
		_ = commands.Close() // which makes it quit
		stuck := time.AfterFunc(patience, func() { _ = chromium.Process.Kill() })
		_ = chromium.Wait()
		stuck.Stop()
		_ = replies.Close()
	})
	var target struct{ TargetID, SessionID string }
	p.send("Target.createTarget", map[string]any{"url": "about:blank"}, &target)
	p.send("Target.attachToTarget", map[string]any{"targetId": target.TargetID, "flatten": true}, &target)
	p.sessionID = target.SessionID
	p.send("Runtime.enable", nil, nil)
	return p
}

func (p *Page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatalf("chromium: %v", err)
	}
}

type remoteValue struct {
	Value       any
	Description string
}

func (v remoteValue) String() string {
	if v.Value == nil {
		return v.Description
	}
	return fmt.Sprint(v.Value)
}

type failure struct{ Exception remoteValue }

type message struct {
	ID     int
	Method string
	Result json.RawMessage
	Error  *struct{ Message string }
	Params struct {
		Args             []remoteValue
		ExceptionDetails failure
	}
}

// send runs a command of the DevTools protocol and stores its result, unless that is nil.
func (p *Page) send(method string, params map[string]any, result any) {
	p.t.Helper()
	p.lastID++
	request, err := json.Marshal(struct {
		ID        int            `json:"id"`
		Method    string         `json:"method"`
		Params    map[string]any `json:"params,omitempty"`
		SessionID string         `json:"sessionId,omitempty"`
	}{p.lastID, method, params, p.sessionID})
	p.check(err)
	_, err = p.commands.Write(append(request, 0))
	p.check(err)
	reply := p.receive()
	for reply.ID != p.lastID {
		reply = p.receive()
	}
	if reply.Error != nil {
		p.t.Fatalf("%s: %s", method, reply.Error.Message)
	}
	if result != nil {
		p.check(json.Unmarshal(reply.Result, result))
	}
}

func (p *Page) receive() (m message) {
	p.t.Helper()
	p.check(p.replies.SetReadDeadline(time.Now().Add(patience)))
	data, err := p.reader.ReadBytes(0)
	p.check(err)
	p.check(json.Unmarshal(data[:len(data)-1], &m))
	switch m.Method {
	case "Runtime.consoleAPICalled":
		var parts []string
		for _, arg := range m.Params.Args {
			parts = append(parts, arg.String())
		}
		p.Console = append(p.Console, strings.Join(parts, " "))
	case "Runtime.exceptionThrown":
		p.Console = append(p.Console, "uncaught: "+m.Params.ExceptionDetails.Exception.String())
	}
	return m
}

// Open goes to a URL.
func (p *Page) Open(url string) {
	p.t.Helper()
	p.send("Page.navigate", map[string]any{"url": url}, nil)
}

// Eval returns the value of a JavaScript expression as text, or else what it threw.
func (p *Page) Eval(expression string) string {
	p.t.Helper()
	var reply struct {
		Result           remoteValue
		ExceptionDetails *failure
	}
	p.send("Runtime.evaluate", map[string]any{"expression": expression, "returnByValue": true, "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		return reply.ExceptionDetails.Exception.String()
	}
	return reply.Result.String()
}

// Expect waits until an expression has a value.
func (p *Page) Expect(expression, want string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience / 3); ; time.Sleep(20 * time.Millisecond) {
		got := p.Eval(expression)
		if got == want {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("%s\n got: %s\nwant: %s\nconsole:\n%s", expression, got, want, strings.Join(p.Console, "\n"))
		}
	}
}

// Select returns the expression for the first element that matches a CSS selector.
func Select(selector string) string { return "document.querySelector(" + strconv.Quote(selector) + ")" }

// ExpectText waits until an element has a text.
func (p *Page) ExpectText(selector, want string) {
	p.t.Helper()
	p.Expect(Select(selector)+".textContent", want)
}

// Click waits for an element and clicks it.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.Expect(Select(selector)+".click() ?? 'clicked'", "clicked")
}

// Screenshot saves a picture of the page as PNG.
func (p *Page) Screenshot(file string) {
	p.t.Helper()
	var picture struct{ Data []byte }
	p.send("Page.captureScreenshot", nil, &picture)
	p.check(os.WriteFile(file, picture.Data, 0o644))
}

// Type waits for a field and types into it.
func (p *Page) Type(selector, text string) {
	p.t.Helper()
	p.Expect(Select(selector)+".focus() ?? 'focused'", "focused")
	p.send("Input.insertText", map[string]any{"text": text}, nil)
}
