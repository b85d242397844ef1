package bindgen

import (
	"encoding/base64"
	"fmt"
)

// ClientBridge returns the ES module through which a Jac client calls the native code in a WebAssembly module.
func ClientBridge(wasm []byte) []byte {
	return fmt.Appendf(nil, "// %s\n%sconst { callNative, offerToNative } = await connect(\"%s\");\nexport { callNative, offerToNative };\n",
		notice, modules("system.mjs", "bridge_client.mjs"), base64.StdEncoding.EncodeToString(wasm))
}
