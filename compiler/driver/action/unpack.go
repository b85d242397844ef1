package action

import (
	"archive/tar"
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// unpackPackages writes an npm package and those nested in it. Each source is a tarball or the list of
// a local package's files, and its name is the folder that it goes to.
func unpackPackages(r *request) error {
	for _, source := range r.unit.Sources {
		unpack := unpackTarball
		if filepath.Ext(source.Path) == ".json" {
			unpack = copyNumberedFiles
		}
		if !filepath.IsLocal(source.Name) {
			return fmt.Errorf("cannot unpack %s: %s is outside the package", source.Path, source.Name)
		}
		if err := unpack(source.Path, filepath.Join(r.out, source.Name)); err != nil {
			return fmt.Errorf("cannot unpack %s: %w", source.Path, err)
		}
	}
	return nil
}

// unpackTarball does as npm does: it drops the top folder, whatever its name, and all but plain files.
func unpackTarball(tarball, folder string) (err error) {
	file, err := os.Open(tarball)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	buffered := bufio.NewReader(file)
	var stream io.Reader = buffered
	if magic, err := buffered.Peek(2); err == nil && string(magic) == "\x1f\x8b" {
		if stream, err = gzip.NewReader(buffered); err != nil {
			return err
		}
	}
	for archive := tar.NewReader(stream); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		_, name, _ := strings.Cut(header.Name, "/")
		if name = strings.TrimLeft(name, "/"); header.Typeflag != tar.TypeReg || name == "" {
			continue
		}
		content, err := io.ReadAll(archive)
		if err != nil {
			return err
		}
		if err := writePackageFile(folder, name, content); err != nil {
			return err
		}
	}
}

// copyNumberedFiles gives the files 0, 1 and so on, which lie beside a JSON list, the names in that list.
func copyNumberedFiles(list, folder string) error {
	text, err := os.ReadFile(list)
	if err != nil {
		return err
	}
	var names []string
	if err := json.Unmarshal(text, &names); err != nil {
		return err
	}
	for i, name := range names {
		content, err := os.ReadFile(filepath.Join(filepath.Dir(list), strconv.Itoa(i)))
		if err != nil {
			return err
		}
		if err := writePackageFile(folder, name, content); err != nil {
			return err
		}
	}
	return nil
}

func writePackageFile(folder, name string, content []byte) error {
	if !filepath.IsLocal(name) {
		return fmt.Errorf("its file %s is outside the package", name)
	}
	file := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	return os.WriteFile(file, content, 0o666)
}
