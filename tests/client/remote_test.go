package client

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"rules_jac/tests/browser"
	"rules_jac/tests/jacctest"
)

var servingAt = regexp.MustCompile(`^Serving main at (http://127\.0\.0\.1:\d+)`)

// startServer serves the main.jac in a folder until stop is called or the test ends.
func startServer(t *testing.T, folder, port, database string) (url string, stop func()) {
	t.Helper()
	server := exec.Command(jacctest.Jacc, "serve", "main.jac", "--port", port, "--db", database)
	server.Dir = folder
	log, err := server.StderrPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stop = sync.OnceFunc(func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	})
	t.Cleanup(stop)
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		if match := servingAt.FindStringSubmatch(lines.Text()); match != nil {
			go func() {
				for lines.Scan() { // so that the server never waits for its log to be read
				}
			}()
			return match[1], stop
		}
		t.Log(lines.Text())
	}
	t.Fatal("the server did not start")
	return "", nil
}

func TestCallsToTheServer(t *testing.T) {
	t.Parallel()
	url, _ := startServer(t, "testdata/remote", "0", filepath.Join(t.TempDir(), "app.db"))
	page := browser.Start(t)
	page.Open(url)
	page.ExpectText("p", "done")
	jacctest.SameLines(t, strings.Join(page.Console, "\n")+"\n", read(t, "testdata/remote/main.out"))
}

func TestServerCodeStaysOutOfTheBundle(t *testing.T) {
	t.Parallel()
	api := read(t, "testdata/remote/api.jac")
	edited := strings.Replace(api, `raise ValueError("it broke");`, "root ++> Item(\"other\");\n", 1)
	var bundles [2]string
	for i, text := range []string{api, edited} {
		folder := t.TempDir()
		for name, content := range map[string]string{"api.jac": text, "main.jac": read(t, "testdata/remote/main.jac")} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		build := jacctest.Compiler("build", "--emit", "bundle", "-o", "out", "main.jac")
		build.Dir = folder
		build.Output(t)
		files, _ := filepath.Glob(filepath.Join(folder, "out", "*"))
		for _, file := range files {
			bundles[i] += read(t, file)
		}
	}
	if edited == api || bundles[0] != bundles[1] {
		t.Error("editing a server body must leave the bundle as it is")
	}
	if !strings.Contains(bundles[0], "echo_all") || strings.Contains(bundles[0], "server-only") || strings.Contains(bundles[0], "it broke") {
		t.Error("the bundle must hold the names of server functions and none of their text")
	}
}
