// Command follow does, in the current folder, what a page of the manual says to do with Bazel.
package main

import (
	"log"
	"os"

	"rules_jac/tests/manual"
)

func main() {
	log.SetFlags(0)
	page, err := manual.Read(os.Args[1])
	if err == nil {
		err = manual.Reader{Folder: ".", Bazel: true}.Follow(page)
	}
	if err != nil {
		log.Fatal(err)
	}
}
