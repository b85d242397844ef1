package action

import (
	"encoding/json"
	"os"
	"slices"

	"rules_jac/compiler/driver"
)

// unneeded reports whether the action serves a client that uses no native code. Bazel cannot know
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
