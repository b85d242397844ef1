"""Gives each object that is marked @mod.json a method to_json."""

import from jac.mod { Collector, Declarations, Emitter, Generator, Kind, Members, Scope, Syntax, error, quote }

glob QUOTE_TEXT: str = r"""
def _json_text(text: str) -> str {
    out = '"';
    for c in text {
        if c == '"' or c == "\\" {
            out += "\\" + c;
        } else {
            out += c if ord(c) >= 32 else f"\\u{ord(c):04x}";
        }
    }
    return out + '"';
}""";

obj:pub Marked(Collector) {
    def collect(module: Syntax, scope: Scope) {
        for part in scope.claim(module, "json") {
            scope.add(part);
        }
    }
}

obj:pub DeriveJson(Generator) {
    has prepared: list[str] = [];

    def generate(part: Syntax, out: Emitter) {
        if part.kind != Kind.OBJ {
            error(part, "only an obj can be marked @mod.json");
            return;
        }
        if part.module.name not in self.prepared {
            self.prepared.append(part.module.name);
            out.add_before(part, Declarations(QUOTE_TEXT));
        }
        entries = [
            quote(f'"{field.name}": ') + " + " + encode(field.annotation, "self." + field.name)
            for field in part.fields
            if not field.is_static
        ];
        out.add_members(part, Members("def to_json -> str { return '{' + ', '.join([" + ", ".join(entries) + "]) + '}'; }"));
    }
}

"""Returns an expression for the JSON of a value whose type is written as the annotation."""
def encode(annotation: Syntax | None, value: str) -> str {
    assert annotation is not None;
    written = annotation.text;
    if written.endswith("| None") {
        return f"('null' if {value} is None else {encode(annotation.children[0], value)})";
    } elif written.startswith("list[") {
        return f"'[' + ', '.join([{encode(annotation.children[1], 'item')} for item in {value}]) + ']'";
    } elif written == "str" {
        return f"_json_text({value})";
    } elif written == "bool" {
        return f"('true' if {value} else 'false')";
    } elif written == "int" or written == "float" {
        return f"str({value})";
    } elif annotation.kind != Kind.NAME {
        error(annotation, f"{written} has no JSON form", "use str, int, float, bool, a list, an optional or a marked obj");
    }
    return value + ".to_json()";
}
