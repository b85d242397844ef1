// Package na holds the C sources of the native runtime, and describes the functions that they offer.
package na

import (
	"embed"
	"io/fs"
)

// Hot names the source whose functions are inlined into optimised programs. It defines no variables.
const Hot = "hot.c"

//go:embed src
var embedded embed.FS

// Sources holds the runtime's .c and .h files in one folder. Every .c file compiles for every target.
var Sources = must(fs.Sub(embedded, "src"))

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
