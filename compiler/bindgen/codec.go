package bindgen

import "rules_jac/compiler/abi"

// codecKey names the codec of a type in support/bridge.mjs.
func codecKey(t *abi.Type) string {
	switch t.Kind {
	case abi.None:
		return "#None"
	case abi.Number, abi.Str:
		return "#" + t.Jac.String()
	case abi.Address:
		return "#raw"
	}
	return t.Name
}

var handleKinds = map[abi.Kind]string{
	abi.Enum: "enum", abi.Nullable: "nullable", abi.Bytes: "bytes", abi.Array: "array", abi.List: "list", abi.Set: "set",
	abi.Dict: "dict", abi.Tuple: "tuple", abi.Optional: "optional", abi.Iterator: "iterator", abi.Callback: "callback", abi.Object: "object",
}

// codecParts returns the types that a codec is built from: of a set or a dict, also the lists that it is read through.
func codecParts(t *abi.Type) []*abi.Type {
	switch t.Kind {
	case abi.Set:
		return []*abi.Type{t.Parts[0], t.Op("keys").Result}
	case abi.Dict:
		return []*abi.Type{t.Parts[0], t.Parts[1], t.Op("keys").Result, t.Op("values").Result}
	}
	return t.Parts
}
