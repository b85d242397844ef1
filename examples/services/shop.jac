"""A shop that calls the stock service over HTTP."""

sv import from stock { adjust }

def:pub deliver(item: str, count: int) -> int {
    return adjust(item, count).count;
}

def:pub buy(item: str) -> str {
    try {
        return f"{adjust(item, -1).count} left";
    } except ValueError {
        return "sold out";
    }
}

cl def:pub app() -> JsxElement {
    return <main><h1>Shop</h1><a href="/openapi.json">Its API</a></main>;
}
