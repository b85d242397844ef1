"""Counts the calls of each function that is marked @mod.counted, in its module's call_counts."""

import from jac.mod { Collector, Declarations, Editor, Emitter, Generator, Rewriter, Scope, Statements, Syntax, error, quote }

obj:pub Marked(Collector) {
    def collect(module: Syntax, scope: Scope) {
        for part in scope.claim(module, "counted") {
            scope.add(part);
        }
    }
}

"""Declares the table before the checker runs, so that the program can read it."""
obj:pub Table(Generator) {
    has prepared: list[str] = [];

    def generate(part: Syntax, out: Emitter) {
        module = part.module;
        if module.name not in self.prepared {
            self.prepared.append(module.name);
            out.add_before(module.children[0], Declarations("glob call_counts: dict[str, int] = {};"));
        }
    }
}

obj:pub Counter(Rewriter) {
    def rewrite(part: Syntax, editor: Editor) {
        body = part.body;
        if body is None {
            error(part, "only a function with a body can be counted");
            return;
        }
        name = quote(part.name);
        editor.prepend(body, Statements(f"call_counts[{name}] = call_counts.get({name}, 0) + 1;"));
    }
}
