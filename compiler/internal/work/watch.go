package work

import (
	"regexp"
	"runtime"
	"runtime/metrics"
	"sync"
	"time"

	"rules_jac/compiler/diag"
)

// running holds the *guarded phases that have not ended.
var running sync.Map

type guarded struct {
	at    diag.Located
	phase string
	since time.Time
}

// stackLimit is far above what the deepest program that parses needs, and half of the stack at
// which Go ends the process.
const stackLimit = 256 << 20

// AwaitEndlessRecursion blocks until a phase has recursed without end, and says which. Go cannot
// recover from a full stack, so the caller has a moment to report the fault and exit.
func AwaitEndlessRecursion() diag.List {
	stacks := []metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}}
	suspect := uint64(stackLimit)
	for range time.Tick(25 * time.Millisecond) {
		metrics.Read(stacks)
		if size := stacks[0].Value.Uint64(); size >= suspect {
			if hasDeepStack() {
				break
			}
			suspect = size + stackLimit/4
		}
	}
	oldest := &guarded{at: diag.Span{}, phase: "compiling", since: time.Now()}
	for phase := range running.Range {
		if g := phase.(*guarded); g.since.Before(oldest.since) {
			oldest = g
		}
	}
	return oldest.fault("endless recursion")
}

// hasDeepStack tells one deep stack from the thousands of small ones that bundling large packages takes.
func hasDeepStack() bool {
	traces := make([]byte, stackLimit/4)
	return regexp.MustCompile(`\.\.\.\d{5,} frames elided`).Match(traces[:runtime.Stack(traces, true)])
}

func (g *guarded) fault(cause string) (diags diag.List) {
	diags.Add(g.at, Fault, "internal fault while %s: %s", g.phase, cause).Help = FaultHelp
	return diags
}
