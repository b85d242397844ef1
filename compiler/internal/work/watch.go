package work

import (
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
	for range time.Tick(25 * time.Millisecond) {
		if metrics.Read(stacks); stacks[0].Value.Uint64() >= stackLimit {
			break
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

func (g *guarded) fault(cause string) (diags diag.List) {
	diags.Add(g.at, Fault, "internal fault while %s: %s", g.phase, cause).Help = FaultHelp
	return diags
}
