cl import from "./look/shade" { shade }
cl import from .parts.tag { Tag }
def:pub price() -> int { return 3; }
cl def:pub app() -> JsxElement { return <p>{shade}<Tag/></p>; }
