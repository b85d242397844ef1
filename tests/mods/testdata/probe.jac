"""A mod that does what the argument of each mark @mod.probe("...") says."""

import from jac.mod {
    Analyzer, Collector, Declarations, Editor, Emitter, Expression, Generator, Kind, Members, Rewriter, Scope,
    Statements, Syntax, definition_of, error, quote, read_source, source_paths, type_of, warning
}

def order(part: Syntax) -> str {
    mark = part.mark("probe");
    assert mark is not None;
    argument = mark.arguments[0].value;
    assert argument is not None;
    return argument.string;
}

def names(parts: list[Syntax]) -> str { return ",".join([part.name or part.text for part in parts]); }
def text_of(part: Syntax | None) -> str { return part.text if part else "-"; }
def deeper(n: int) -> int { return deeper(n + 1) + deeper(n + 2); }

glob emitters: list[Emitter] = [],
     ids: list[str] = [];

obj:pub Marked(Collector) {
    def collect(module: Syntax, scope: Scope) {
        for part in scope.claim(module, "probe") {
            scope.add(part);
            ids.append(part.id);
        }
    }
}

obj:pub Adder(Generator) {
    def generate(part: Syntax, out: Emitter) {
        emitters.append(out);
        match order(part) {
            case "describe":
                warning(part, f"{part.kind.name} {part.name} {part.path}:{part.line} {part.codespace} {part.is_public} {part.doc!r} ({names(part.bases)})");
                for field in part.fields {
                    warning(field, f"{field.name}: {text_of(field.annotation)} = {text_of(field.value)} {field.is_static}");
                }
                for method in part.methods {
                    warning(method, f"{method.name}({names(method.parameters)}) -> {text_of(method.annotation)}: {names(method.find(Kind.RETURN))}");
                }
            case "twin":
                out.add_after(part, Declarations(f"def:pub {part.name}_twin -> str {{ return {quote(part.codespace)}; }}"));
            case "import":
                out.add_before(part, Declarations("import from helper { answer }"));
                out.add_to_module(part, Declarations("with entry { print(answer()); }"));
            case "ill-typed":
                out.add_members(part, Members('def size -> int {\n    return "large";\n}'));
            case "malformed":
                out.add_after(part, Declarations("def broken( {}"));
            case "escape":
                out.add_members(part, Members("} obj Outside {"));
            case "members of a function":
                out.add_members(part, Members(""));
            case "early type":
                type_of(part);
            case "read":
                warning(part, f"{source_paths()} {(read_source(part.path) or '').splitlines()[0]} {read_source('secret.txt')} {read_source('../main.jac')}");
            case "raise":
                print("about to fail");
                raise ValueError("no luck");
            case "recurse":
                warning(part, str(deeper(0)));
            case "loop":
                while part.kind != Kind.MODULE {}
            case "hoard":
                hoard: list[str] = [];
                while True { hoard.append("x" * 1000000); }
            case "flood":
                long = "x" * 100000;
                while True { warning(part, long); }
            case "forge":
                Syntax(123456).name;
        }
    }
}

obj:pub Judge(Analyzer) {
    def analyze(part: Syntax) {
        match order(part) {
            case "types":
                for call in part.find(Kind.CALL) {
                    callee = call.value;
                    declared = definition_of(callee) if callee else None;
                    warning(call, f"{type_of(call)} from line {declared.line if declared else 0}");
                }
                warning(part, f"{type_of(part)} {part.id in ids}");
            case "refuse":
                error(part, "refused", "try another");
            case "late emit":
                emitters[0].add_after(part, Declarations(""));
        }
    }
}

obj:pub Changer(Rewriter) {
    def rewrite(part: Syntax, editor: Editor) {
        returns = part.find(Kind.RETURN);
        match order(part) {
            case "double":
                value = returns[0].children[0];
                editor.replace(value, Expression(f"2 * ({value.text})"));
                editor.prepend(part.find(Kind.BLOCK)[0], Statements('print("before");'));
            case "statement":
                editor.replace(returns[0], Statements("n = 5; return n;"));
            case "declaration":
                editor.replace(part, Declarations(f"def {part.name} -> int {{ return 7; }}"));
            case "nested":
                editor.replace(returns[0].children[0], Expression("1"));
                editor.replace(returns[0], Statements("return 2;"));
            case "category":
                editor.replace(returns[0], Expression("1"));
            case "target":
                editor.replace(part.find(Kind.ASSIGNMENT)[0].children[0], Expression("1"));
            case "breaks types":
                editor.replace(returns[0].children[0], Expression("None"));
        }
    }
}
