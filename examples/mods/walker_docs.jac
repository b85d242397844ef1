"""Reports a public walker without a doc string: it is an endpoint that nothing describes."""

import from jac.mod { Analyzer, Kind, Syntax, error }

obj:pub WalkerDocs(Analyzer) {
    def analyze(part: Syntax) {
        for found in part.find(Kind.WALKER) {
            if found.is_public and not found.doc.strip() {
                error(found, f"the public walker {found.name} has no doc string", "say above it what it does");
            }
        }
    }
}
