// Package fileutil writes files, with the folders above them.
package fileutil

import (
	"os"
	"path/filepath"
)

// Write makes a file.
func Write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

// Copy makes a file with the bytes of another.
func Copy(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return Write(to, data)
}
