"""What a compile-time mod is written against: `import from jac.mod { Generator, Syntax }`."""

import from "jacc" {
    def jacmod_text(handle: i32, what: str) -> i32;
    def jacmod_receive(buffer: bytes) -> c_void;
    def jacmod_nodes(handle: i32, what: str, detail: str) -> i32;
    def jacmod_next -> i32;
    def jacmod_include(handle: i32) -> c_void;
    def jacmod_claim(handle: i32, mark: str) -> i32;
    def jacmod_report(handle: i32, is_error: i32, message: str, advice: str) -> c_void;
    def jacmod_sources -> i32;
    def jacmod_read(path: str) -> i32;
    def jacmod_type(handle: i32) -> i32;
    def jacmod_definition(handle: i32) -> i32;
    def jacmod_emit(handle: i32, where: str, text: str) -> c_void;
    def jacmod_rewrite(handle: i32, how: str, text: str) -> c_void;
}

def _text(size: int) -> str {
    # Short bytes may be shared, and the host writes into these.
    buffer = bytes(size + 2);
    jacmod_receive(buffer);
    return buffer[:size].decode();
}

def _nodes(count: int) -> list[Syntax] {
    return [Syntax(jacmod_next()) for _ in range(count)];
}

def _first(count: int) -> Syntax | None {
    return Syntax(jacmod_next()) if count > 0 else None;
}

"""What a Syntax is. STATEMENT and EXPRESSION stand for those without a kind of their own."""
enum Kind {
    MODULE, IMPORT, GLOBAL, ALIAS, TEST, ENTRY,
    OBJ, CLASS, NODE, EDGE, WALKER, ENUM, ENUM_MEMBER, FIELD, FUNCTION, ABILITY, PARAMETER,
    BLOCK, ASSIGNMENT, RETURN, RAISE, IF, LOOP, TRY, STATEMENT,
    NAME, ATTRIBUTE, CALL, ARGUMENT, STRING, LAMBDA, EXPRESSION
}

"""A part of the program. It never changes, and stays valid in later phases."""
obj Syntax {
    has _handle: int;

    has id: str { getter { return self._read("id"); } }
    has kind: Kind { getter { return Kind[self._read("kind")]; } }
    has name: str { getter { return self._read("name"); } }
    has text: str { getter { return self._read("text"); } }
    has doc: str { getter { return self._read("doc"); } }
    has string: str { getter { return self._read("string"); } }
    has path: str { getter { return self._read("path"); } }
    has line: int { getter { return int(self._read("line")); } }
    has codespace: str { getter { return self._read("codespace"); } }
    has is_public: bool { getter { return self._read("public") != ""; } }
    has is_static: bool { getter { return self._read("static") != ""; } }

    has module: Syntax { getter { return self._all("module")[0]; } }
    has parent: Syntax | None { getter { return self._one("parent"); } }
    has body: Syntax | None { getter { return self._one("body"); } }
    has annotation: Syntax | None { getter { return self._one("annotation"); } }
    has value: Syntax | None { getter { return self._one("value"); } }

    has children: list[Syntax] { getter { return self._all("children"); } }
    has decorators: list[Syntax] { getter { return self._all("decorators"); } }
    has bases: list[Syntax] { getter { return self._all("bases"); } }
    has fields: list[Syntax] { getter { return self._all("fields"); } }
    has methods: list[Syntax] { getter { return self._all("methods"); } }
    has parameters: list[Syntax] { getter { return self._all("parameters"); } }
    has arguments: list[Syntax] { getter { return self._all("arguments"); } }

    """Returns the parts of a kind at any depth, this one too, in source order."""
    def find(kind: Kind) -> list[Syntax] {
        return _nodes(jacmod_nodes(self._handle, "find", kind.name));
    }

    """Returns this declaration's decorator @mod.NAME or @mod.NAME(...), also after it was claimed."""
    def mark(name: str) -> Syntax | None {
        return _first(jacmod_nodes(self._handle, "mark", name));
    }

    def _read(what: str) -> str { return _text(jacmod_text(self._handle, what)); }
    def _one(what: str) -> Syntax | None { return _first(jacmod_nodes(self._handle, what, "")); }
    def _all(what: str) -> list[Syntax] { return _nodes(jacmod_nodes(self._handle, what, "")); }
}

"""Jac that may stand at the top of a module."""
obj Declarations { has text: str; }

"""Jac that may stand in an archetype."""
obj Members { has text: str; }

"""Jac that may stand in a function."""
obj Statements { has text: str; }

"""One Jac expression."""
obj Expression { has text: str; }

"""Returns a Jac string literal whose value is the text."""
def quote(text: str) -> str {
    return repr(text);
}

"""What the other contracts of a mod are called with."""
obj Scope {
    def add(part: Syntax) { jacmod_include(part._handle); }

    """Returns the declarations marked @mod.NAME in a part, and takes those marks out of the program."""
    def claim(part: Syntax, name: str) -> list[Syntax] {
        return _nodes(jacmod_claim(part._handle, name));
    }
}

"""Adds to the program. It needs emit_syntax."""
obj Emitter {
    def add_before(declaration: Syntax, code: Declarations) { jacmod_emit(declaration._handle, "before", code.text); }
    def add_after(declaration: Syntax, code: Declarations) { jacmod_emit(declaration._handle, "after", code.text); }
    def add_to_module(part: Syntax, code: Declarations) { jacmod_emit(part._handle, "module", code.text); }
    def add_members(archetype: Syntax, code: Members) { jacmod_emit(archetype._handle, "members", code.text); }
}

"""Changes the program. It needs rewrite_syntax."""
obj Editor {
    def prepend(block: Syntax, code: Statements) { jacmod_rewrite(block._handle, "prepend", code.text); }

    def replace(part: Syntax, code: Declarations | Members | Statements | Expression) {
        jacmod_rewrite(part._handle, type(code).__name__, code.text);
    }
}

"""Chooses, in each module, the parts that the mod works on. Without one, those are the modules."""
obj Collector { def collect(module: Syntax, scope: Scope) -> None abs; }

"""Adds code before the program is checked."""
obj Generator { def generate(part: Syntax, out: Emitter) -> None abs; }

"""Looks at a program that has passed the checker."""
obj Analyzer { def analyze(part: Syntax) -> None abs; }

"""Changes a program that has passed the checker and the analyzers. The result is checked again."""
obj Rewriter { def rewrite(part: Syntax, editor: Editor) -> None abs; }

"""Reports an error, which stops the build. It needs diagnostics."""
def error(at: Syntax, message: str, help: str = "") {
    jacmod_report(at._handle, 1, message, help);
}

"""Reports a warning. It needs diagnostics."""
def warning(at: Syntax, message: str, help: str = "") {
    jacmod_report(at._handle, 0, message, help);
}

"""Returns the paths of the Jac files that are being compiled. It needs read_project_sources."""
def source_paths -> list[str] {
    return _text(jacmod_sources()).split("\0");
}

"""Returns the text of one of source_paths(), or None for any other path. It needs read_project_sources."""
def read_source(path: str) -> str | None {
    size = jacmod_read(path);
    return _text(size) if size >= 0 else None;
}

"""Returns the type of an expression or a declared name, as Jac spells it. It needs query_semantic_snapshot."""
def type_of(part: Syntax) -> str {
    return _text(jacmod_type(part._handle));
}

"""Returns what declares a name or an attribute, if that is being compiled. It needs query_semantic_snapshot."""
def definition_of(part: Syntax) -> Syntax | None {
    return _first(jacmod_definition(part._handle));
}
