package gazelle

import (
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"
	"github.com/bmatcuk/doublestar/v4"
)

// stringList is what can be told of an attribute without running Starlark.
type stringList struct {
	written []*build.StringExpr // in lists, the file's variables, and every branch of a select
	globbed []string
	calls   []string // the arguments of calls such as requirement("x")
	unknown bool     // it has more
}

func (f *folder) evaluate(expr build.Expr) (list stringList) {
	f.evaluateInto(&list, expr, nil)
	return list
}

// evaluateInto takes the variables that it is inside, since one may be assigned from itself.
func (f *folder) evaluateInto(list *stringList, expr build.Expr, inside []string) {
	var parts []build.Expr
	switch expr := expr.(type) {
	case nil:
	case *build.StringExpr:
		list.written = append(list.written, expr)
	case *build.ListExpr:
		parts = filter(expr.List, func(item build.Expr) bool {
			_, isComputed := item.(*build.BinaryExpr)
			list.unknown = list.unknown || isComputed
			return !isComputed
		})
	case *build.BinaryExpr:
		parts, list.unknown = []build.Expr{expr.X, expr.Y}, list.unknown || expr.Op != "+"
	case *build.DictExpr:
		for _, entry := range expr.List {
			parts = append(parts, entry.Value)
		}
	case *build.Ident:
		if !slices.Contains(inside, expr.Name) {
			parts, inside = f.valuesOf(expr.Name), append(inside, expr.Name)
			list.unknown = list.unknown || parts == nil && expr.Name != "None"
		}
	case *build.CallExpr:
		parts = f.evaluateCall(list, expr)
	default:
		list.unknown = true
	}
	for _, part := range parts {
		f.evaluateInto(list, part, inside)
	}
}

func (f *folder) evaluateCall(list *stringList, call *build.CallExpr) (parts []build.Expr) {
	callee := build.FormatString(call.X)
	switch {
	case callee == "glob":
		arguments := map[string][]string{}
		for i, arg := range call.List {
			name := []string{"include", "exclude", ""}[min(i, 2)]
			if named, ok := arg.(*build.AssignExpr); ok {
				name, arg = build.FormatString(named.LHS), named.RHS
			}
			if name == "include" || name == "exclude" {
				patterns := f.evaluatePatterns(arg)
				arguments[name], list.unknown = patterns.values(), list.unknown || patterns.unknown
			}
		}
		list.globbed = append(list.globbed, f.glob(arguments["include"], arguments["exclude"])...)
	case callee == "select" && len(call.List) > 0:
		return call.List[:1]
	case callee == "requirement" && len(call.List) == 1:
		list.calls = append(list.calls, f.evaluatePatterns(call.List[0]).values()...)
	default:
		list.unknown = true
	}
	return nil
}

// evaluatePatterns looks at a list or a string, or at a variable that is one, and no deeper.
func (f *folder) evaluatePatterns(expr build.Expr) (list stringList) {
	if variable, ok := expr.(*build.Ident); ok && len(f.valuesOf(variable.Name)) == 1 {
		expr = f.valuesOf(variable.Name)[0]
	}
	items := []build.Expr{expr}
	if literal, ok := expr.(*build.ListExpr); ok {
		items = literal.List
	}
	for _, item := range items {
		if text, ok := item.(*build.StringExpr); ok {
			list.written = append(list.written, text)
		} else {
			list.unknown = true
		}
	}
	return list
}

func (f *folder) valuesOf(variable string) (values []build.Expr) {
	if f.build == nil {
		return nil
	}
	for _, stmt := range f.build.File.Stmt {
		if assignment, ok := stmt.(*build.AssignExpr); ok && build.FormatString(assignment.LHS) == variable {
			values = append(values, assignment.RHS)
		}
	}
	return values
}

func (list stringList) values() (values []string) {
	for _, text := range list.written {
		values = append(values, text.Value)
	}
	return append(values, list.globbed...)
}

// glob stops at other packages, as Bazel's does. It ignores a malformed pattern, which Bazel will report.
func (f *folder) glob(include, exclude []string) (names []string) {
	depth := 0
	for _, pattern := range include {
		if depth = max(depth, strings.Count(pattern, "/")); strings.Contains(pattern, "**") {
			depth = 1 << 30
		}
	}
	var visit func(sub *folder, depth int)
	visit = func(sub *folder, depth int) {
		for _, file := range sub.files {
			name := f.relative(file)
			matches := func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) }
			if slices.ContainsFunc(include, matches) && !slices.ContainsFunc(exclude, matches) {
				names = append(names, name)
			}
		}
		for _, child := range sub.children {
			if depth > 0 && child.build == nil {
				visit(child, depth-1)
			}
		}
	}
	visit(f, depth)
	return names
}

// isKept reports whether "# keep" stands at a rule or at one of its attributes.
func isKept(r *rule.Rule, attr string) bool {
	comments := r.AttrComments(attr)
	return r.ShouldKeep() || comments != nil && (rule.ShouldKeep(&build.Ident{Comments: *comments}) || rule.ShouldKeep(r.Attr(attr)))
}

// isPlainList reports whether an attribute is absent, or a list of strings that Gazelle may rewrite.
func isPlainList(r *rule.Rule, attr string) bool {
	if r == nil || r.Attr(attr) == nil {
		return true
	}
	list, ok := r.Attr(attr).(*build.ListExpr)
	return ok && len(list.List) == len(r.AttrStrings(attr)) && !isKept(r, attr)
}

// editStrings changes the strings in the lists of a sum such as [":a"] + MORE, and drops those for which edit returns "".
// It leaves those that have "# keep", and returns nil if nothing remains.
func editStrings(expr build.Expr, edit func(string) string) build.Expr {
	switch expr := expr.(type) {
	case *build.ListExpr:
		expr.List = slices.DeleteFunc(expr.List, func(item build.Expr) bool {
			text, ok := item.(*build.StringExpr)
			if ok && !rule.ShouldKeep(text) {
				if value := edit(text.Value); value != text.Value {
					text.Value, text.Token = value, ""
				}
			}
			return ok && text.Value == ""
		})
		if len(expr.List) == 0 {
			return nil
		}
	case *build.BinaryExpr:
		if expr.Op != "+" {
			break
		}
		left, right := editStrings(expr.X, edit), editStrings(expr.Y, edit)
		if left == nil {
			return right
		} else if right == nil {
			return left
		}
		expr.X, expr.Y = left, right
	}
	return expr
}

// addStrings puts strings in the first list of a sum, or in a new one.
func addStrings(expr build.Expr, values []string) build.Expr {
	if len(values) == 0 {
		return expr
	}
	list := firstList(expr)
	if list == nil {
		if list = (&build.ListExpr{}); expr == nil {
			expr = list
		} else {
			expr = &build.BinaryExpr{X: list, Op: "+", Y: expr}
		}
	}
	for _, value := range values {
		list.List = append(list.List, &build.StringExpr{Value: value})
	}
	return expr
}

func firstList(expr build.Expr) *build.ListExpr {
	if sum, ok := expr.(*build.BinaryExpr); ok && sum.Op == "+" {
		if list := firstList(sum.X); list != nil {
			return list
		}
		return firstList(sum.Y)
	}
	list, _ := expr.(*build.ListExpr)
	return list
}

// verbatim is an attribute's value that Gazelle's merging takes as it is.
type verbatim struct{ expr build.Expr }

func (v verbatim) BzlExpr() build.Expr         { return v.expr }
func (v verbatim) Merge(build.Expr) build.Expr { return v.expr }
