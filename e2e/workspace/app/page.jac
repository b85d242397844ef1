import from "color-convert" { keyword }
import from geometry { square_area }

def:pub app() -> JsxElement {
    return <p title={keyword.hex("teal")}>{square_area(7)}</p>;
}
