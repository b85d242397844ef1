import from "color-convert" { default as convert }

def:pub Badge(count: int) -> JsxElement {
    return <b title={convert.rgb.hex(255, 0, 0)}>{count}</b>;
}
