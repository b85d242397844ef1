package lower

import (
	"slices"
	"strconv"

	"rules_jac/compiler/ir"
)

// frame is a function among the closures that it is nested in.
type frame struct {
	fn       *ir.Func
	parent   *frame
	depth    int
	children []*frame
}

// variables works out, for one function and its closures, who owns and who captures each variable.
type variables struct {
	*unit
	frames map[*ir.Func]*frame
	owner  map[*ir.Local]*frame
	order  []*ir.Local // as first seen, which keeps the output stable
}

// resolveVariables fills in the Locals and Captures of every function, and guards reads of
// variables that may have no value.
func (u *unit) resolveVariables() {
	taken := map[*ir.Local]bool{}
	for _, root := range u.out.Functions() {
		v := u.findOwners(root)
		for _, local := range v.order {
			if taken[local] {
				u.unsupported(root, "using %s here: it is a variable of the code around this declaration", local.Name)
			}
			taken[local] = true
		}
		if v.guardReads(root) {
			v = u.findOwners(root)
		}
		v.assignLocals()
		v.findCaptures(v.frames[root])
		v.findShared(root)
	}
}

// findOwners gives each variable to the innermost function that contains all its uses.
func (u *unit) findOwners(root *ir.Func) *variables {
	v := &variables{unit: u, frames: map[*ir.Func]*frame{}, owner: map[*ir.Local]*frame{}}
	v.enter(root, nil)
	for _, local := range v.order {
		if home := v.frames[u.homes[local]]; home != nil {
			v.use(local, home)
		}
	}
	return v
}

func (v *variables) enter(fn *ir.Func, parent *frame) {
	here := &frame{fn: fn, parent: parent}
	if parent != nil {
		here.depth, parent.children = parent.depth+1, append(parent.children, here)
	}
	v.frames[fn] = here
	for _, param := range fn.Parameters() {
		v.use(param, here)
	}
	eachUse(fn, func(local *ir.Local) { v.use(local, here) }, func(inner *ir.Func) { v.enter(inner, here) })
}

// eachUse reports the variables that a function's own statements mention, and its closures.
func eachUse(fn *ir.Func, variable func(*ir.Local), closure func(*ir.Func)) {
	ir.Inspect(fn.Body, func(node any) bool {
		switch node := node.(type) {
		case *ir.LocalRef:
			variable(node.Var)
		case *ir.Closure:
			closure(node.Func)
		case *unbind:
			variable(node.local)
		case ir.Stmt:
			for _, local := range ir.Bound(node) {
				variable(local)
			}
		}
		return true
	})
}

func (v *variables) use(local *ir.Local, in *frame) {
	owner := v.owner[local]
	if owner == nil {
		v.owner[local], v.order = in, append(v.order, local)
		return
	}
	for owner != in {
		if owner.depth >= in.depth {
			owner = owner.parent
		} else {
			in = in.parent
		}
	}
	v.owner[local] = owner
}

// assignLocals lists each function's variables, with names that are unique in the whole nest.
func (v *variables) assignLocals() {
	names := map[string]int{}
	for _, local := range v.order {
		fn := v.owner[local].fn
		isParam := slices.Contains(fn.Parameters(), local)
		if !isParam {
			fn.Locals = append(fn.Locals, local)
		}
		name := local.Name
		if names[name]++; names[name] > 1 {
			local.Name += "." + strconv.Itoa(names[name])
		}
	}
}

func (v *variables) findCaptures(here *frame) {
	seen := map[*ir.Local]bool{}
	here.fn.Captures = nil
	capture := func(local *ir.Local) {
		if v.owner[local] != here && !seen[local] {
			seen[local], local.Captured = true, true
			here.fn.Captures = append(here.fn.Captures, local)
		}
	}
	eachUse(here.fn, capture, func(inner *ir.Func) {
		v.findCaptures(v.frames[inner])
		for _, local := range inner.Captures {
			capture(local)
		}
	})
}

// findShared marks the captured variables that may be assigned after a closure has taken them.
func (v *variables) findShared(fn *ir.Func) {
	taken := map[*ir.Local]bool{}
	var parts ir.Parts
	loops := 0
	parts.Expr = func(e *ir.Expr) {
		if closure, ok := (*e).(*ir.Closure); ok {
			for _, local := range closure.Func.Captures {
				taken[local] = true
			}
			v.findShared(closure.Func)
		}
		parts.OfExpr(*e)
	}
	parts.Stmts = func(stmts *[]ir.Stmt) {
		for _, s := range *stmts {
			isLoop := labelOf(s) != nil
			if isLoop {
				loops++
			}
			parts.OfStmt(s)
			for _, local := range ir.Bound(s) {
				if local.Captured && (taken[local] || loops > 0 || v.owner[local].fn != fn) {
					local.Shared = true
				}
			}
			if isLoop {
				loops--
			}
		}
	}
	parts.Stmts(&fn.Body)
}
