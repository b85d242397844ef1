package action

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/driver"
)

// deferredErrors takes the place of IR, and then of objects, for code that does not build for wasm32.
// A library compiles for every page at once, and only each page's link knows whether that matters.
const deferredErrors = "errors.txt"

// readDeferredErrors returns the diagnostics among an action's inputs, or nil if there are none.
func readDeferredErrors(inputs []string) (all []byte, err error) {
	for _, input := range inputs {
		if filepath.Base(input) == deferredErrors {
			text, err := os.ReadFile(input)
			if err != nil {
				return nil, err
			}
			all = append(all, text...)
		}
	}
	return all, nil
}

func (r *request) reportDeferredErrors() error {
	text, err := readDeferredErrors(r.inputs)
	if text == nil || err != nil {
		return err
	}
	if _, err := r.stderr.Write(text); err != nil {
		return err
	}
	return driver.ProgramExit(driver.ExitSource)
}

// unneeded reports whether a link serves a client that uses no native code. Bazel cannot know
// that beforehand, and code that only the server calls need not build for wasm32.
func (r *request) unneeded() (bool, error) {
	if r.forClient == "" {
		return false, nil
	}
	data, err := os.ReadFile(r.forClient)
	if err != nil {
		return false, err
	}
	type crossing struct{ From, To string }
	var manifest struct{ Crossings []crossing }
	err = json.Unmarshal(data, &manifest)
	return !slices.Contains(manifest.Crossings, crossing{"cl", "na"}) && !slices.Contains(manifest.Crossings, crossing{"na", "cl"}), err
}

// addClientBridge adds the script that holds the client's native code, if it has any.
func (r *request) addClientBridge(files driver.Files) error {
	if r.wasm == "" {
		return nil
	}
	wasm, err := os.ReadFile(r.wasm)
	if len(wasm) > 0 {
		files[driver.ClientBridgeFile] = driver.ClientBridge(wasm)
	}
	return err
}
