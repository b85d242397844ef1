package action

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// unpackEmptyFiles runs the action on an uncompressed tarball of empty members.
func unpackEmptyFiles(t *testing.T, members ...tar.Header) (out string, err error) {
	t.Helper()
	var packed bytes.Buffer
	archive := tar.NewWriter(&packed)
	for _, member := range members {
		err = errors.Join(err, archive.WriteHeader(&member))
	}
	folder := t.TempDir()
	tarball, out := filepath.Join(folder, "package.tgz"), filepath.Join(folder, "out")
	if err := errors.Join(err, archive.Close(), os.WriteFile(tarball, packed.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
	return out, Run([]string{"unpack", "--out=" + out, "--src=.:" + tarball}, io.Discard)
}

func TestUnpackKeepsOnlyPlainFilesWhateverTheirModes(t *testing.T) {
	out, err := unpackEmptyFiles(t,
		tar.Header{Name: "top/lib/", Typeflag: tar.TypeDir},
		tar.Header{Name: "top/lib/a.js"},
		tar.Header{Name: "top/lib/b.js", Typeflag: tar.TypeSymlink, Linkname: "a.js"})
	if err != nil {
		t.Fatal(err)
	}
	entries, err := os.ReadDir(filepath.Join(out, "lib"))
	if err != nil || len(entries) != 1 {
		t.Fatalf("got %v, %v", entries, err)
	}
	if info, err := os.Stat(filepath.Join(out, "lib", "a.js")); err != nil || info.Mode()&0o400 == 0 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestUnpackRefusesAFileOutsideThePackage(t *testing.T) {
	_, err := unpackEmptyFiles(t, tar.Header{Name: "package/../beside.js"})
	if err == nil || !strings.Contains(err.Error(), "its file ../beside.js is outside the package") {
		t.Errorf("got %v", err)
	}
}
