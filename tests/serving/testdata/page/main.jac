def:pub ping -> str { return "kept on the server"; }

cl def:pub app -> JsxElement { return <h1>Hello</h1>; }
