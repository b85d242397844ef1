package na

import (
	"cmp"
	"maps"
	"slices"

	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
)

// sourceLine is a line of a source, by its logical path.
type sourceLine struct {
	path   string
	number int
}

// countLine counts a run of the statement's line. Lowering turns one statement into several, nested or in a
// row, so a statement on the line of the one before it or around it is not counted again.
func (f *function) countLine(s ir.Stmt) {
	at := s.Where()
	if f.CoveragePath == nil || f.isWasm() || at.Source == nil {
		return
	}
	number, _ := at.Position()
	line := sourceLine{at.Source.Path, number}
	if line == f.counted {
		return
	}
	f.counted = line
	if f.lineCounters == nil {
		f.lineCounters = map[sourceLine]llvm.Const{}
	}
	if f.lineCounters[line] == nil {
		f.lineCounters[line] = f.out.DefineVariable("", llvm.Internal, llvm.Int(llvm.I64, 0))
	}
	counter{f, f.lineCounters[line]}.increment()
}

// registerLineCounters hands the runtime a line_table when the program loads, so that the lines of a
// module that never starts are reported as missed.
func (u *unit) registerLineCounters() {
	if len(u.lineCounters) == 0 {
		return
	}
	table := []llvm.Const{llvm.Zero(llvm.Ptr), llvm.Int(llvm.I64, int64(len(u.lineCounters)))}
	for _, line := range slices.SortedFunc(maps.Keys(u.lineCounters), func(a, b sourceLine) int {
		return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.number, b.number))
	}) {
		table = append(table, u.out.CString(u.CoveragePath(line.path)), llvm.Int(llvm.I64, int64(line.number)), u.lineCounters[line])
	}
	f := u.define(u.out.Function(".coverage", llvm.Void), llvm.Internal)
	f.runtime("jac_register_line_counters", u.out.DefineVariable("", llvm.Internal, llvm.Struct(table...)))
	f.Return(nil)
	f.Finish()
	u.out.RunOnLoad(f.Func)
}
