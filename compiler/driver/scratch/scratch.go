// Package scratch makes temporary folders and sees that they go again.
package scratch

import (
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
)

// live holds the paths of the folders in use.
var live sync.Map

// With calls f with a new folder among the system's temporary files, and then removes it.
func With(f func(folder string) error) error { return In("", f) }

// In is like With, but makes the folder in a parent, so that f can rename what it holds.
func In(parent string, f func(folder string) error) (err error) {
	folder, err := os.MkdirTemp(parent, ".jacc-")
	if err != nil {
		return err
	}
	live.Store(folder, nil)
	defer func() {
		err = errors.Join(err, os.RemoveAll(folder))
		live.Delete(folder)
	}()
	return f(folder)
}

// Interruptible calls f. If a signal ends the process meanwhile, it first removes every folder in use.
func Interruptible(f func() error) error {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		defer close(done)
		if s, received := <-signals; received {
			for folder := range live.Range {
				// A tool may be adding a file at this moment.
				for tries := 0; tries < 10 && os.RemoveAll(folder.(string)) != nil; tries++ {
				}
			}
			os.Exit(128 + int(s.(syscall.Signal)))
		}
	}()
	defer func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}()
	return f()
}
