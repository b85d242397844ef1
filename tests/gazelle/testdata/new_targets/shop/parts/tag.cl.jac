sv import from ..till { price }
def:pub Tag() -> JsxElement { return <b onClick={lambda { price(); }}/>; }
