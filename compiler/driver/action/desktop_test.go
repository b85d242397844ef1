package action

import (
	"os"
	"strings"
	"testing"

	"rules_jac/compiler/driver"
)

func TestDesktopFolderHoldsCopiesAndNeedsAPage(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := driver.WriteFiles(".", driver.Files{"host": []byte("host"), "bundle/index.html": []byte("page")}); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../host", "bundle/linked"); err != nil {
		t.Fatal(err)
	}
	flags := []string{"--label=//pkg:app", "--out=out", "--main=page/index.html", "--src=notes:host"}

	if status, messages := perform(t, "desktop", append(flags, "--src=page:bundle")...); status != 0 {
		t.Fatal(messages)
	}
	for name, want := range map[string]string{"out/notes": "host", "out/page/index.html": "page", "out/page/linked": "host"} {
		text, _ := os.ReadFile(name)
		if info, err := os.Lstat(name); err != nil || info.Mode() != 0o755 || string(text) != want {
			t.Errorf("%s is not a copy of %q that can be run: %q, %v", name, want, text, err)
		}
	}

	status, messages := perform(t, "desktop", append(flags, "--src=page:empty")...)
	if status != driver.ExitUsage || !strings.Contains(messages, "//pkg:app has no page") {
		t.Errorf("status %d: %s", status, messages)
	}
}
