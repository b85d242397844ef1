package check

import (
	"fmt"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// argument is an argument of a call. Each is checked once, however many overloads are tried.
type argument struct {
	*syntax.Arg
	t types.Type // nil until it is checked; for *x and **x, the type of x

	// late marks a lambda or a built-in function, whose type depends on the other arguments.
	late bool
}

// pairing is a value of an argument and the parameter that it goes to.
type pairing struct {
	*argument
	param int
	item  int // which item of a starred tuple it is
}

// valueType returns the type of the value that goes to the parameter, or nil if that is not known yet.
func (p pairing) valueType() types.Type {
	switch tuple, isTuple := p.t.(*types.Tuple); {
	case p.Stars == 0:
		return p.t
	case p.Stars == 1 && isTuple:
		return tuple.Items[p.item]
	case p.Stars == 1:
		return orAny(itemType(p.t))
	case p.t.Kind() == types.DictKind:
		return types.Arg(p.t, 1)
	}
	return types.Any
}

// arityError is why arguments do not match parameters.
type arityError struct {
	at      diag.Located // nil for the call as a whole
	code    diag.Code
	message string // follows the callee's name
	unknown string // a keyword that names no parameter
}

// pairer matches the arguments of a call with the parameters of a signature.
type pairer struct {
	params   []*types.Param
	args     []*argument
	filled   []bool
	next     int // the next positional parameter
	pairings []pairing
}

func pair(sig *types.Signature, args []*argument) ([]pairing, *arityError) {
	p := pairer{params: sig.Params, args: args, filled: make([]bool, len(sig.Params))}
	for _, step := range []func(*argument) *arityError{p.positional, p.keyword, p.keywords} {
		for _, arg := range args {
			if err := step(arg); err != nil {
				return nil, err
			}
		}
	}
	var missing []string
	for i, param := range p.params {
		if !p.filled[i] && param.Required() {
			missing = append(missing, paramName(param, i))
		}
	}
	if len(missing) > 0 {
		return nil, &arityError{code: codeMissingArg, message: "needs a value for " + strings.Join(missing, ", ")}
	}
	return p.pairings, nil
}

func paramName(p *types.Param, i int) string {
	if p.Name == "" {
		return fmt.Sprintf("argument %d", i+1)
	}
	return "'" + p.Name + "'"
}

func (p *pairer) give(arg *argument, param, item int) {
	p.filled[param] = true
	p.pairings = append(p.pairings, pairing{arg, param, item})
}

func (p *pairer) positional(arg *argument) *arityError {
	if arg.Name != nil || arg.Stars == 2 {
		return nil
	}
	count := 1
	if arg.Stars == 1 {
		tuple, ok := arg.t.(*types.Tuple)
		if !ok {
			p.spread(arg)
			return nil
		}
		count = len(tuple.Items)
	}
	for item := range count {
		if p.next == len(p.params) || p.params[p.next].Kind > syntax.Variadic {
			return &arityError{at: arg.Arg, code: codeExtraArg, message: "takes " + positionalCount(p.params)}
		}
		p.give(arg, p.next, item)
		if p.params[p.next].Kind != syntax.Variadic {
			p.next++
		}
	}
	return nil
}

func positionalCount(params []*types.Param) string {
	n, limit := 0, ""
	for _, p := range params {
		if p.Kind <= syntax.Ordinary {
			n++
			if !p.Required() {
				limit = "at most "
			}
		}
	}
	return fmt.Sprintf("%s%d positional argument%s", limit, n, plural(n))
}

// spread gives *arg, of unknown length, to the positional parameters that other arguments leave.
func (p *pairer) spread(arg *argument) {
	after := 0
	for _, other := range p.args[slices.Index(p.args, arg)+1:] {
		if other.Name == nil && other.Stars == 0 {
			after++
		}
	}
	end := p.next
	for end < len(p.params) && p.params[end].Kind <= syntax.Ordinary && !p.named(p.params[end]) {
		end++
	}
	variadic := end < len(p.params) && p.params[end].Kind == syntax.Variadic
	if !variadic {
		end -= after
	}
	for ; p.next < end; p.next++ {
		p.give(arg, p.next, 0)
	}
	if variadic {
		p.give(arg, p.next, 0)
	}
}

func (p *pairer) named(param *types.Param) bool {
	return slices.ContainsFunc(p.args, func(arg *argument) bool { return arg.Name != nil && arg.Name.ID == param.Name })
}

func takesKeyword(p *types.Param) bool {
	return p.Kind == syntax.Ordinary || p.Kind == syntax.KeywordOnly
}

func (p *pairer) keyword(arg *argument) *arityError {
	if arg.Name == nil {
		return nil
	}
	name := arg.Name.ID
	i := slices.IndexFunc(p.params, func(param *types.Param) bool { return param.Name == name && takesKeyword(param) })
	switch last := len(p.params) - 1; {
	case i >= 0 && p.filled[i]:
		return &arityError{at: arg.Name, code: codeRepeatedArg, message: "gets two values for '" + name + "'"}
	case i >= 0:
		p.give(arg, i, 0)
	case last >= 0 && p.params[last].Kind == syntax.Keywords:
		p.give(arg, last, 0)
	default:
		return &arityError{at: arg.Name, code: codeUnknownArg, message: "takes no keyword argument '" + name + "'", unknown: name}
	}
	return nil
}

func (p *pairer) keywords(arg *argument) *arityError {
	for i, param := range p.params {
		if arg.Stars == 2 && (param.Kind == syntax.Keywords || takesKeyword(param) && !p.filled[i]) {
			p.give(arg, i, 0)
		}
	}
	return nil
}
