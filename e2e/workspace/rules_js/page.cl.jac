import from chart { default as chart }
import from "./legend.js" { legend }

def:pub app -> JsxElement {
    return <p>{chart} {legend}</p>;
}
