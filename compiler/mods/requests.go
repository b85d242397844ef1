package mods

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (r *request) text() int {
	p, answer := r.part(0), texts[r.string(1)]
	if answer == nil {
		r.misuse(p, "asks for '%s', which no part has", r.string(1))
	}
	return r.reply(strings.ToValidUTF8(answer(p), "\uFFFD"))
}

func (r *request) nodes() int {
	switch p, what := r.part(0), r.string(1); {
	case what == "find":
		return r.replyParts(p.find(r.string(2)))
	case what == "mark":
		// Only the first generation still has the marks that were claimed.
		if first := r.host.first.byKey[keyOf(p.node)]; first != nil {
			p = first
		}
		return r.replyParts(p.marks(r.string(2)))
	case relatives[what] == nil:
		r.misuse(p, "asks for '%s', which no part has", what)
		return 0
	default:
		return r.replyParts(relatives[what](p))
	}
}

func (r *request) include() int {
	if k := keyOf(r.part(0).node); !r.inScope[k] {
		r.scope, r.inScope[k] = append(r.scope, k), true
	}
	return 0
}

func (r *request) claim() int {
	name := r.string(1)
	var marked []*part
	r.part(0).walk(func(p *part) {
		marks := p.marks(name)
		for _, mark := range marks {
			r.host.edits.at(keyOf(mark.node)).removed = true
		}
		if len(marks) > 0 {
			marked = append(marked, p)
		}
	})
	return r.replyParts(marked)
}

func (r *request) report() int {
	code, message, help := codeModWarning, r.string(2), r.string(3)
	if uint32(r.args[1]) != 0 {
		code = codeModError
	}
	r.keep(len(message) + len(help))
	r.host.diags.Add(r.part(0), code, "%s [mod %s]", message, r.Name).Help = help
	return 0
}

func (r *request) sources() int {
	return r.reply(strings.Join(slices.Sorted(maps.Keys(r.host.sources)), "\x00"))
}

func (r *request) read() int {
	if source := r.host.sources[r.string(0)]; source != nil {
		return r.reply(source.Text)
	}
	return -1
}

// checkedPart returns an argument as it is in the generation that was checked, with that module's types.
func (r *request) checkedPart(i int) (*part, *types.Info) {
	p := r.host.current.byKey[keyOf(r.part(i).node)]
	if p == nil {
		r.misuse(r.part(i), "asks about a mark, which is not checked")
	}
	return p, r.host.infos[p.module]
}

func (r *request) typeOf() int {
	p, info := r.checkedPart(0)
	var t types.Type
	if e, ok := p.node.(syntax.Expr); ok {
		t = info.Types[e]
	} else if object := info.Decls[p.node]; object != nil {
		t = types.TypeOf(object)
	}
	if t == nil {
		return r.reply("")
	}
	return r.reply(t.String())
}

func (r *request) definition() int {
	p, info := r.checkedPart(0)
	name, isName := p.node.(*syntax.Name)
	if !isName {
		name = nameOf(p.node)
	}
	if object := info.Uses[name]; object != nil {
		if declaring := r.host.declarer(object.Declaration().At); declaring != nil {
			return r.replyParts([]*part{declaring})
		}
	}
	return r.replyParts(nil)
}

// code reads and checks a contribution for p.
func (r *request) code(p *part, c *category) *snippet {
	text := r.string(2)
	r.keep(len(text))
	s := r.host.edits.newSnippet(r.Name, c, text, p.Where())
	if diags := s.check(); len(diags) > 0 {
		r.stop(diags)
	}
	return s
}

func (r *request) emit() int {
	p, edits := r.part(0), r.host.edits
	switch where := r.string(1); {
	case where == "module":
		head := edits.at(keyOf(p.module.Files[0]))
		head.last = append(head.last, r.code(p, declarations))
	case where == "members":
		archetype, ok := p.node.(*syntax.Archetype)
		if !ok || archetype.Body == nil {
			r.misuse(p, "adds members to this, which is not an archetype with a body")
		}
		body := edits.at(keyOf(archetype.Body))
		body.last = append(body.last, r.code(p, members))
	case categoryOf(p) != declarations:
		r.misuse(p, "adds declarations beside this, which is not at the top of a module")
	case where == "before":
		own := edits.at(keyOf(p.node))
		own.before = append(own.before, r.code(p, declarations))
	default:
		own := edits.at(keyOf(p.node))
		own.after = append(own.after, r.code(p, declarations))
	}
	return 0
}

func (r *request) rewrite() int {
	p, _ := r.checkedPart(0)
	own := r.host.edits.at(keyOf(p.node))
	switch how, c := r.string(1), categoryOf(p); {
	case how == "prepend" && (p.kind != "BLOCK" || blockCategory(p) != statements):
		r.misuse(p, "prepends statements to this, which is not a block of statements")
	case how == "prepend":
		r.noteRewrite(p, false)
		own.first = append(own.first, r.code(p, statements))
	case c == nil:
		r.misuse(p, "replaces this, which cannot be replaced")
	case c.name != how:
		r.misuse(p, "replaces this with %s, where %s must stand", how, c.name)
	default:
		r.noteRewrite(p, true)
		own.replacement = r.code(p, c)
	}
	return 0
}

// noteRewrite refuses a rewrite that would undo another, or be undone by one.
func (r *request) noteRewrite(p *part, replaces bool) {
	h := r.host
	rival := ""
	if replaces {
		rival = h.touched[p]
	}
	for around := p; around != nil && rival == ""; around = around.parent {
		rival = h.replaced[around]
	}
	if rival != "" {
		var diags diag.List
		diags.Add(p, codeRewriteClash, "mod %s rewrites this, and mod %s has rewritten it, a part of it or what holds it", r.Name, rival)
		r.stop(diags)
	}
	if replaces {
		h.replaced[p] = r.Name
	}
	for ; p != nil; p = p.parent {
		h.touched[p] = r.Name
	}
}
