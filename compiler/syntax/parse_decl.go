package syntax

import (
	"strings"

	"rules_jac/compiler/diag"
)

// place is a set of the places where declarations stand.
type place uint8

const (
	inModule place = 1 << iota
	inArchetype
	inFunction
	anywhere = inModule | inArchetype | inFunction
)

// places says where the declaration that starts with each token may stand.
var places = [256]place{
	tAt: anywhere, tAsync: anywhere, tStatic: anywhere, tOverride: anywhere, tDef: anywhere, tCan: anywhere,
	tObj: anywhere, tClass: anywhere, tNode: anywhere, tEdge: anywhere, tWalker: anywhere,
	tImpl: anywhere, tPython: anywhere,
	tEnum: inModule | inArchetype, tWith: inModule | inArchetype, tHas: inArchetype | inFunction,
	tGlob: inModule | inFunction, tImport: inModule | inFunction, tInclude: inModule | inFunction,
	tTest: inModule, tSem: inModule, tSpace: inModule, tTypeName: inModule,
}

// declaration parses what may stand at the top of a file.
func (p *parser) declaration() Stmt {
	switch {
	case p.at(tSemicolon):
		p.report(p.spanOf(p.next()), codeStraySemicolon, "remove it", "no ';' is needed here")
		return nil
	case p.atSection():
		return p.section()
	}
	return p.documented(inModule)
}

func (p *parser) atLocalDeclaration() bool {
	switch p.tok.kind {
	case tString:
		next := p.peek()
		return places[next] == anywhere && next != tImpl && next != tPython
	case tStatic, tOverride:
		return places[p.peek()]&inFunction != 0
	}
	return places[p.tok.kind]&inFunction != 0
}

// member parses what may stand in an archetype's body. An empty statement gives nil.
func (p *parser) member() Stmt {
	if p.accept(tSemicolon) {
		return nil
	}
	if p.at(tString) && p.peek() == tName {
		p.next()
	}
	if p.at(tName) {
		return p.expressionStatement()
	}
	return p.documented(inArchetype)
}

// documented parses a declaration and the string that may come before it.
func (p *parser) documented(where place) Stmt {
	start := p.tok.start
	doc := p.doc()
	switch p.tok.kind {
	case tImport, tInclude, tSem, tString, tSemicolon, tRBrace, tEOF:
		if doc != nil {
			p.fail(doc, codeExpectedDecl, "a docstring goes just before what it describes, without a ';'", "this string documents nothing")
		}
	}
	return p.declarationAfter(start, doc, where)
}

func (p *parser) declarationAfter(start int32, doc *StringLit, where place) Stmt {
	if places[p.tok.kind]&where == 0 || p.at(tTypeName) && p.spell(p.tok) != "type" {
		p.expectedDeclaration(where)
	}
	switch p.tok.kind {
	case tImport, tInclude:
		return p.importDecl(start, doc)
	case tGlob:
		return p.glob(start, doc)
	case tWith:
		return p.entry(start, doc)
	case tSem:
		return p.sem(start)
	case tSpace:
		return p.spaceBlock(start, doc)
	case tTypeName:
		return p.typeAlias(start, doc)
	case tPython:
		tok, mark := p.next(), int32(len(pythonMark))
		return &InlinePython{Span: p.spanOf(tok), Code: p.span(tok.start+mark, tok.end-mark)}
	}
	if p.at(tHas) || p.at(tStatic) && p.peek() == tHas && where != inModule {
		return p.has(start, doc)
	}
	return p.decorated(start, Header{Doc: doc})
}

func (p *parser) expectedDeclaration(where place) {
	help := foreignWordHelp(p.spell(p.tok))
	if where == inArchetype {
		p.expected(codeExpectedMember, "a member such as 'has', 'def' or 'can'", help)
	}
	switch next := p.peek(); {
	case help != "":
	case p.at(tRBrace):
		p.fail(p.spanOf(p.tok), codeExpectedDecl, "", "this '}' closes nothing")
	case p.at(tName) && (next == tAssign || next == tColon):
		help = "a variable of the module is declared with 'glob'"
	case p.at(tName) && (next == tName || next == tEntry || next == tFrom):
		help = diag.DidYouMean(p.spell(p.tok), declarationKeywords)
	case p.at(tHas):
		help = "fields belong in an archetype; a variable of the module is declared with 'glob'"
	case p.tok.kind.isWord():
		help = "statements go inside 'with entry { ... }'"
		if indent, _ := p.indentation(p.tok.start); indent > 0 && p.nesting == 0 && strings.HasSuffix(p.text[:p.end], "}") {
			help = "the '}' before this may be one too many; other " + help
		}
	}
	p.expected(codeExpectedDecl, "a declaration", help)
}

var declarationKeywords = strings.Fields("def obj class node edge walker enum impl glob import include test with")

// decorated parses the declarations that may have decorators and modifiers.
func (p *parser) decorated(start int32, header Header) Stmt {
	for p.accept(tAt) {
		header.Decorators = append(header.Decorators, p.primary())
	}
	first, f := p.tok, Func{Header: header}
	p.modifiers(&f)
	switch {
	case p.at(tDef), p.at(tCan):
		function := f
		return p.function(start, &function)
	case f.Static, f.Override, f.ClassMethod:
	case p.at(tObj), p.at(tClass), p.at(tNode), p.at(tEdge), p.at(tWalker):
		return p.archetype(start, &Archetype{Header: header, Async: f.Async})
	case f.Async:
	case p.at(tEnum):
		return p.enum(start, &Enum{Header: header})
	case p.at(tImpl):
		return p.impl(start, &Impl{Doc: header.Doc, Decorators: header.Decorators})
	case p.at(tTest):
		return p.test(start, &Test{Doc: header.Doc, Decorators: header.Decorators})
	}
	if first == p.tok {
		p.expected(codeExpectedDecl, "a declaration after the decorator", "")
	}
	p.expected(codeModifier, "'def' or 'can' after '"+p.from(first.start).Text()+"'", "")
	return nil
}

// modifiers sets the flags of f from the keywords that may come before a def, each at most once.
func (p *parser) modifiers(f *Func) {
	for {
		var flag *bool
		switch p.tok.kind {
		case tAsync:
			flag = &f.Async
		case tStatic:
			flag = &f.Static
		case tOverride:
			flag = &f.Override
		case tClass:
			if next := p.peek(); next == tDef || next == tCan || next == tAsync {
				flag = &f.ClassMethod
			}
		}
		if flag == nil || *flag {
			return
		}
		*flag = true
		p.next()
	}
}

// access parses an optional tag such as ":pub".
func (p *parser) access() Access {
	if !p.accept(tColon) || !p.at(tAccess) {
		return Unmarked
	}
	switch p.spell(p.next()) {
	case "pub":
		return Public
	case "priv":
		return Private
	}
	return Protected
}

func (p *parser) glob(start int32, doc *StringLit) Stmt {
	p.next()
	glob := &Glob{Doc: doc, Access: p.access()}
	for more := true; more; more = p.accept(tComma) {
		glob.Vars = append(glob.Vars, p.assignment(p.word()))
	}
	glob.Span = p.semicolon(start)
	return glob
}

func (p *parser) typeAlias(start int32, doc *StringLit) Stmt {
	p.next()
	header := Header{Doc: doc, Access: p.access(), Name: p.word(), TypeParams: p.typeParams()}
	p.expect(tAssign)
	return &TypeAlias{Header: header, Value: p.typeExpr(), Span: p.semicolon(start)}
}

func (p *parser) sem(start int32) Stmt {
	p.next()
	sem := &Sem{Target: p.words()}
	if !p.accept(tIs) {
		p.expect(tAssign)
	}
	if !p.at(tString) {
		p.expected(codeExpected, "a plain string", "")
	}
	text := p.strings()
	if sem.Text, _ = text.(*StringLit); sem.Text == nil {
		p.fail(text, codeExpected, "", "a description cannot be an f-string")
	}
	p.accept(tSemicolon)
	sem.Span = p.from(start)
	return sem
}

func (p *parser) test(start int32, test *Test) Stmt {
	if p.next(); p.at(tName) {
		p.expected(codeExpected, "a string or '{'", `the name of a test is a string: test "`+p.spell(p.tok)+`" { ... }`)
	}
	if name := p.doc(); name != nil {
		test.Name = name.Value
	}
	test.Body = p.block()
	test.Span = p.from(start)
	return test
}

func (p *parser) entry(start int32, doc *StringLit) Stmt {
	p.next()
	entry := &Entry{Doc: doc, Exit: p.accept(tExit)}
	if !entry.Exit && !p.accept(tEntry) && !p.at(tLBrace) && !p.at(tColon) {
		p.expected(codeExpected, "'entry'", "")
	}
	if p.at(tColon) && !p.endsLine() {
		p.next()
		entry.Name = p.name()
	}
	entry.Body = p.block()
	entry.Span = p.from(start)
	return entry
}
