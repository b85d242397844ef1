package work

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"rules_jac/compiler/diag"
)

var somewhere = diag.Span{Source: diag.NewSource("m.jac", "text")}

func TestMapKeepsTheOrder(t *testing.T) {
	items := make([]int, 1000)
	for i := range items {
		items[i] = i
	}
	if got := Map(items, func(n int) int { return n }); !slices.Equal(got, items) {
		t.Errorf("got %v", got)
	}
}

func TestAPanicInAWorkerReachesTheGuard(t *testing.T) {
	for trace, showsStack := range map[string]bool{"": false, "1": true} {
		t.Setenv("JACC_TRACE", trace)
		text := Guard(somewhere, "dividing", func() diag.List {
			Map([]int{2, 1, 0}, func(n int) int { return 1 / n })
			return nil
		}).Text()
		if !strings.HasPrefix(text, "m.jac:1:1: error[E9001]: internal fault while dividing") || strings.Contains(text, "work_test.go") != showsStack {
			t.Errorf("got %s", text)
		}
	}
}

func recurse(depth int, bottom func()) byte {
	var frame [1024]byte
	if frame[depth%len(frame)] = 1; depth == 0 {
		bottom()
		return 0
	}
	return recurse(depth-1, bottom) + frame[(depth+1)%len(frame)]
}

func TestManySmallStacksAreNotADeepOne(t *testing.T) {
	var parked, done sync.WaitGroup
	release := make(chan struct{})
	for range 200 {
		parked.Add(1)
		done.Go(func() { recurse(200, func() { parked.Done(); <-release }) })
	}
	parked.Wait()
	if hasDeepStack() {
		t.Error("shallow goroutines were taken for a recursion")
	}
	close(release)
	done.Wait()
}

func TestEndlessRecursionIsNoticed(t *testing.T) {
	noticed := make(chan diag.List)
	go func() { noticed <- AwaitEndlessRecursion() }()
	var text string
	Guard(somewhere, "recursing", func() diag.List {
		recurse(stackLimit/2/1024, func() { text = (<-noticed).Text() })
		return nil
	})
	if !strings.HasPrefix(text, "m.jac:1:1: error[E9001]: internal fault while recursing: endless recursion") {
		t.Errorf("got %s", text)
	}
}
