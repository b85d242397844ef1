package syntax

var archetypeKinds = [256]ArchetypeKind{tObj: ObjKind, tClass: ClassKind, tNode: NodeKind, tEdge: EdgeKind, tWalker: WalkerKind}

func (p *parser) archetype(start int32, a *Archetype) Stmt {
	a.Kind = archetypeKinds[p.next().kind]
	a.Access, a.Name, a.TypeParams, a.Bases = p.access(), p.word(), p.typeParams(), p.bases()
	if p.at(tColon) && (a.Kind == EdgeKind || !p.endsLine()) {
		p.next()
		a.From = p.primary()
		p.expect(tEdgeOut)
		a.To = p.primary()
	}
	outer := p.owner
	p.owner = a.Name.ID
	a.Body = p.bodyOf(p.member)
	p.owner = outer
	a.Span = p.from(start)
	return a
}

// bases parses an optional list of base types.
func (p *parser) bases() (bases []Expr) {
	for more := p.accept(tLParen) && !p.accept(tRParen); more; more = p.more(tRParen) {
		bases = append(bases, p.primary())
	}
	return bases
}

func (p *parser) enum(start int32, e *Enum) Stmt {
	p.next()
	e.Access, e.Name = p.access(), p.word()
	if p.accept(tColon) {
		e.ValueType = p.primary()
	} else {
		e.Bases = p.bases()
	}
	e.Body = p.bodyOf(func() Stmt {
		if p.at(tWith) || p.at(tPython) {
			return p.documented(inArchetype)
		}
		return p.enumMember(false)
	})
	e.Span = p.from(start)
	return e
}

func (p *parser) enumMember(typed bool) Stmt {
	if p.at(tDef) || p.at(tHas) || p.at(tStatic) {
		p.expected(codeExpectedName, "the name of a member", "other declarations of an enum go inside 'with entry { ... }'")
	}
	member := &EnumMember{Name: p.name()}
	if typed {
		member.Type = p.optionalType(tColon)
	}
	member.Value = p.optionalExpr(tAssign)
	member.Span = p.from(member.Name.Start)
	if !p.accept(tComma) && p.at(tSemicolon) {
		p.expected(codeMissing, "',' or '}'", "the members of an enum are separated by commas")
	}
	return member
}

func (p *parser) has(start int32, doc *StringLit) Stmt {
	has := &Has{Doc: doc, Static: p.accept(tStatic)}
	p.next()
	has.Access = p.access()
	for more := true; more; more = p.accept(tComma) {
		has.Fields = append(has.Fields, p.hasField())
	}
	if has.Fields[len(has.Fields)-1].Accessors == nil || p.at(tSemicolon) {
		p.expect(tSemicolon)
	}
	has.Span = p.from(start)
	return has
}

func (p *parser) hasField() *Field {
	field := &Field{Name: p.word()}
	if field.Type = p.optionalType(tColon); field.Type == nil {
		p.expected(codeExpected, "':' and the field's type", "")
	}
	if field.Postinit = p.accept(tBy); field.Postinit {
		p.expect(tPostinit)
	} else {
		field.Default = p.optionalExpr(tAssign)
	}
	if p.at(tLBrace) {
		if field.Default != nil {
			p.report(field.Default, codePropertyDefault, "keep the value in another field", "a property cannot have a default")
		}
		body := p.blockOf(p.accessor)
		if len(body.Stmts) == 0 {
			p.fail(body, codeEmptyProperty, "", "a property needs a getter, a setter or a deleter")
		}
		field.Accessors = make([]*Func, 0, len(body.Stmts))
		for _, stmt := range body.Stmts {
			if accessor, ok := stmt.(*Func); ok {
				field.Accessors = append(field.Accessors, accessor)
			}
		}
	}
	field.Span = p.from(field.Name.Start)
	return field
}

func (p *parser) accessor() Stmt {
	if !p.at(tAccessor) {
		p.expected(codeExpected, "'getter', 'setter' or 'deleter'", "")
	}
	name := p.word()
	return &Func{Header: Header{Name: name}, Signature: p.signature(), Body: p.bodyOf(p.statement), Span: p.from(name.Start)}
}
