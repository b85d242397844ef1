// Package work runs the compiler's phases: on all processors, and with their panics contained.
package work

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"rules_jac/compiler/diag"
)

// Fault is the code of a diagnostic about a mistake of the compiler's own.
const Fault diag.Code = "E9001"

// Map calls f on each item, in parallel, and returns the results in the order of the items.
// A panic in f continues in the caller.
func Map[In, Out any](items []In, f func(In) Out) []Out {
	results := make([]Out, len(items))
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var workers sync.WaitGroup
	for range min(len(items), runtime.GOMAXPROCS(0)) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			defer func() {
				if cause := recover(); cause != nil {
					cause = Describe(cause)
					failure.Store(&cause)
				}
			}()
			for i := next.Add(1) - 1; i < int64(len(items)); i = next.Add(1) - 1 {
				results[i] = f(items[i])
			}
		}()
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
	return results
}

// Guard runs a phase on the source at a place, and turns a panic into a diagnostic there.
func Guard(at diag.Located, phase string, run func() diag.List) (diags diag.List) {
	g := guarded{at, phase, time.Now()}
	watched := g
	running.Store(&watched, nil)
	defer func() {
		running.Delete(&watched)
		if cause := recover(); cause != nil {
			placed := place(cause, at)
			g.at = placed.at
			diags = g.fault(placed.cause)
		}
	}()
	return run()
}

// placedFault is a panic that knows which source was being compiled.
type placedFault struct {
	at    diag.Span
	cause string
}

func (p placedFault) String() string { return p.cause }

func place(cause any, at diag.Located) placedFault {
	placed, ok := cause.(placedFault)
	if !ok {
		placed.cause = Describe(cause)
	}
	if placed.at.Source == nil {
		placed.at = at.Where()
	}
	return placed
}

// Blame, when it is deferred, has Guard report a panic at a node, unless one inside it was blamed.
func Blame(node diag.Located) {
	if cause := recover(); cause != nil {
		panic(place(cause, node))
	}
}

// FaultHelp tells the user what to do about an internal fault.
const FaultHelp = "this is a mistake in jacc, not in your program; please report it, with JACC_TRACE=1 set"

// Tracing reports whether JACC_TRACE is set, which asks for Go stacks and for the compiler's checks of itself.
func Tracing() bool { return os.Getenv("JACC_TRACE") != "" }

// Describe words a recovered panic. It adds the Go stack only when JACC_TRACE is set.
func Describe(cause any) string {
	if !Tracing() {
		return fmt.Sprint(cause)
	}
	return fmt.Sprintf("%v\n%s", cause, debug.Stack())
}
