package syntax

// space consumes the keyword of a codespace.
func (p *parser) space() Space {
	switch p.spell(p.next()) {
	case "cl":
		return Client
	case "na":
		return Native
	}
	return Server
}

// spaceBlock parses "cl { … }" or "cl declaration". A docstring goes to that declaration.
func (p *parser) spaceBlock(start int32, doc *StringLit) Stmt {
	defer p.leave(p.enter())
	block := &SpaceBlock{Space: p.space()}
	switch {
	case p.at(tLBrace):
		block.Form, block.Body = BracesForm, p.blockOf(p.declaration).Stmts
	case doc == nil || p.at(tString):
		block.Body = []Stmt{p.documented(inModule)}
	default:
		block.Body = []Stmt{p.declarationAfter(start, doc, inModule)}
	}
	block.Span = p.from(start)
	return block
}

func (p *parser) atSection() bool {
	return p.at(tTo) && p.peek() == tSpace && p.after(p.after(p.tok)).kind == tColon
}

// section parses "to cl:" and the declarations up to the next section.
func (p *parser) section() Stmt {
	if p.nesting > 0 {
		p.fail(p.spanOf(p.tok), codeExpectedDecl, "", "a section cannot start inside braces")
	}
	start := p.next().start
	block := &SpaceBlock{Form: SectionForm, Space: p.space()}
	p.next()
	block.Body = p.statements(p.declaration, p.atSection, true)
	block.Span = p.from(start)
	return block
}

func (p *parser) importDecl(start int32, doc *StringLit) Stmt {
	decl := &Import{Doc: doc, Include: p.next().kind == tInclude}
	if decl.TypeOnly = !decl.Include && p.spell(p.tok) == "type"; decl.TypeOnly {
		p.next()
	}
	if p.accept(tFrom) {
		decl.From = p.modulePath(true)
		p.importItems(decl)
		decl.Span = p.from(start)
		return decl
	}
	for more := true; more; more = p.accept(tComma) {
		path := p.modulePath(false)
		path.Alias = p.alias()
		path.Span = p.from(path.Start)
		decl.Modules = append(decl.Modules, path)
	}
	decl.Span = p.semicolon(start)
	return decl
}

func (p *parser) modulePath(relative bool) *ModulePath {
	start, path := p.tok.start, &ModulePath{}
	for relative && (p.at(tDot) || p.at(tEllipsis)) {
		path.Dots += len(p.spell(p.next()))
	}
	switch {
	case p.at(tString):
		path.Literal = p.stringLit(p.next())
	case p.tok.kind.isWord():
		path.Parts = p.words()
	case path.Dots == 0:
		p.expected(codeExpectedName, "the name of a module", "write 'import module;' or 'import from module { name }'")
	}
	path.Span = p.from(start)
	return path
}

// importItems parses the braces of an "import from": names, or the declarations of a C library.
func (p *parser) importItems(decl *Import) {
	if !p.at(tLBrace) {
		p.expected(codeExpected, "'{'", "write 'import from module { name }'")
	}
	switch p.peek() {
	case tDef, tCan, tObj, tClass, tEnum, tAsync, tGlob, tString:
		decl.C, decl.Decls = true, p.blockOf(p.declaration).Stmts
		return
	}
	open := p.next()
	for more := !p.accept(tRBrace); more; more = p.more(tRBrace) {
		item := &ImportItem{}
		if p.at(tStar) {
			item.Name = p.nameOf(p.next())
		} else {
			item.Name = p.word()
		}
		item.Alias = p.alias()
		item.Span = p.from(item.Name.Start)
		decl.Items = append(decl.Items, item)
	}
	if decl.Items == nil {
		p.flaw(p.from(open.start), codeEmptyImport, "", "this import names nothing")
	}
}
