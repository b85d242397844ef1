package check

import (
	"slices"

	"rules_jac/compiler/sema/types"
)

// Inferred types beyond these sizes become any, so that inference always ends.
const (
	maxInferredMembers = 16
	maxInferredDepth   = 8
)

// join returns the type of a value that comes from a or from b.
func (c *checker) join(a, b types.Type) types.Type {
	switch {
	case isBlank(b) && a != types.Never:
		return c.refresh(a)
	case isBlank(a):
		return limit(c.refresh(b))
	case a == b:
		return c.refresh(a)
	}
	members := slices.Clone(types.Members(c.refresh(a)))
	for _, m := range types.Members(c.refresh(b)) {
		members = c.addJoined(members, m)
	}
	return limit(types.NewUnion(members...))
}

func (c *checker) addJoined(members []types.Type, t types.Type) []types.Type {
	for i, m := range members {
		if m.Kind() == t.Kind() && (covers(m, t) || covers(t, m)) {
			members[i] = c.unify(m, t)
			return members
		}
		if sig := c.joinResults(m, t); sig != nil {
			members[i] = sig
			return members
		}
	}
	return append(members, t)
}

// joinResults returns one type for two functions that differ only in their results, or else nil.
// Nothing tells such functions apart when the program runs.
func (c *checker) joinResults(a, b types.Type) types.Type {
	f, ok := a.(*types.Signature)
	g, also := b.(*types.Signature)
	if !ok || !also {
		return nil
	}
	other := *g
	other.Result = f.Result
	if !types.Identical(f, &other) {
		return nil
	}
	common := commonSignature(f, g)
	common.Result = c.join(f.Result, g.Result)
	return common
}

// covers reports whether wide is narrow, apart from where narrow is still blank.
func covers(wide, narrow types.Type) bool {
	if isBlank(narrow) || types.Identical(wide, narrow) {
		return true
	}
	if wide.Kind() != narrow.Kind() {
		return false
	}
	switch w := wide.(type) {
	case *types.Instance:
		n := narrow.(*types.Instance)
		return w.Class == n.Class && slices.EqualFunc(w.Args, n.Args, covers)
	case *types.Tuple:
		return slices.EqualFunc(w.Items, narrow.(*types.Tuple).Items, covers)
	case *types.Signature:
		n := narrow.(*types.Signature)
		return w.Async == n.Async && w.Open == n.Open && covers(w.Result, n.Result) &&
			slices.EqualFunc(w.Params, n.Params, func(p, q *types.Param) bool {
				return (p.Kind == q.Kind || !p.Collects() && !q.Collects()) && covers(p.Type, q.Type)
			})
	}
	return false
}

// unify returns one type for two of which one covers the other, and ties their guesses together.
func (c *checker) unify(a, b types.Type) types.Type {
	if !covers(a, b) || types.Identical(a, b) && c.guessOf(a) != nil {
		a, b = b, a
	}
	if a != b {
		c.adapt(b, a)
	}
	if sig, ok := a.(*types.Signature); ok && a != b {
		return commonSignature(sig, b.(*types.Signature))
	}
	return c.refresh(a)
}

// commonSignature drops the names and defaults that two functions of one type do not share.
func commonSignature(a, b *types.Signature) *types.Signature {
	common := *a
	common.Params = slices.Clone(a.Params)
	for i, p := range a.Params {
		if q := b.Params[i]; !p.Collects() && (p.Name != q.Name || p.Default != q.Default) {
			common.Params[i] = &types.Param{Type: p.Type}
		}
	}
	return &common
}

// joinItems is join for the contents of one container, where like containers and tuples become one type.
func (c *checker) joinItems(a, b types.Type) types.Type {
	joined := c.join(a, b)
	if joined.Kind() != types.UnionKind {
		return joined
	}
	var members []types.Type
	for _, t := range types.Members(joined) {
		merged := false
		for i := 0; i < len(members) && !merged; i++ {
			if blend := c.blend(members[i], t); blend != nil {
				members[i], merged = blend, true
			}
		}
		if !merged {
			members = append(members, t)
		}
	}
	return types.NewUnion(members...)
}

// blend returns one type for two tuples of one length or for two guesses of one class, or else nil.
func (c *checker) blend(a, b types.Type) types.Type {
	if x, ok := a.(*types.Tuple); ok {
		y, ok := b.(*types.Tuple)
		if !ok || len(x.Items) != len(y.Items) {
			return nil
		}
		blend := &types.Tuple{}
		for i, item := range x.Items {
			blend.Items = append(blend.Items, c.joinItems(item, y.Items[i]))
		}
		return blend
	}
	if c.guessOf(a) == nil {
		a, b = b, a
	}
	if c.adaptable(a, b) {
		c.adaptTo(a, b)
		if a, b = c.refresh(a), c.refresh(b); types.Identical(a, b) {
			return b
		}
	}
	return nil
}

func limit(t types.Type) types.Type {
	members := types.Members(t)
	switch {
	case len(members) > maxInferredMembers:
		return commonBase(members)
	case depth(t) > maxInferredDepth:
		return types.Any
	}
	return t
}

// commonBase returns the nearest class of all the members, or any.
func commonBase(members []types.Type) types.Type {
	if members[0].Kind() == types.ObjectKind {
		for _, base := range types.ClassOf(members[0]).MRO() {
			if t := types.Bare(base); types.Assignable(&types.Union{Members: members}, t) {
				return t
			}
		}
	}
	return types.Any
}

func depth(t types.Type) int {
	var parts []types.Type
	switch t := t.(type) {
	case *types.Instance:
		parts = t.Args
	case *types.Tuple:
		parts = t.Items
	case *types.Union:
		parts = t.Members
	case *types.ClassType:
		parts = []types.Type{t.Of}
	case *types.Signature:
		parts = []types.Type{t.Result}
		for _, p := range t.Params {
			parts = append(parts, p.Type)
		}
	}
	deepest := 0
	for _, part := range parts {
		deepest = max(deepest, depth(part))
	}
	return deepest + 1
}

// loosened returns any for a mixture of unlike things, as in a dict that serves as a record. Which
// of them an item is, the program knows by its key, and it would have no test to show it.
func loosened(t types.Type) types.Type {
	members := types.Members(truthy(t))
	for _, m := range members[1:] {
		if alike := m.Kind() == members[0].Kind() || types.IsNumber(m) && types.IsNumber(members[0]); !alike {
			return types.Any
		}
	}
	return t
}
