def:pub price() -> int { return 3; }
cl def:pub app() -> JsxElement { return <p/>; }
