def:pub Card(title: str, tags: list[str] = ["new"], children: any = None) -> JsxElement {
    return <section className="card">{title}{str(tags)}{children}</section>;
}

def:pub use_toggle(initial: bool) -> tuple[bool, Callable[[], None]] {
    has on: bool = initial;
    return (on, lambda { on = not on; });
}
