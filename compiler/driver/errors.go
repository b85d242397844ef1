package driver

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/internal/work"
)

// The exit statuses of jacc.
const (
	ExitOK     = 0
	ExitSource = 1 // the source has errors
	ExitUsage  = 2 // the call is wrong
	ExitFault  = 3 // jacc itself, or the machine that it runs on, is at fault
)

// SourceError is a failure that diagnostics explain.
type SourceError struct{ Diags diag.List }

func (e *SourceError) Error() string { return e.Diags.Text() }

// UsageError is a wrong call: an unknown flag, a missing file, an output that cannot be written.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// Usagef formats a UsageError.
func Usagef(format string, args ...any) error { return UsageError(fmt.Sprintf(format, args...)) }

// ProgramExit is the status, not zero, of a program that was run. It has spoken for itself.
type ProgramExit int

func (e ProgramExit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// Status returns the exit status that diagnostics call for.
func Status(diags diag.List) int {
	switch {
	case slices.ContainsFunc(diags, func(d *diag.Diagnostic) bool { return d.Code == work.Fault }):
		return ExitFault
	case diags.HasErrors():
		return ExitSource
	default:
		return ExitOK
	}
}

// Report runs a command, tells the user of its error or panic, and returns the exit status.
func Report(stderr io.Writer, command func() error) int {
	status, message := explain(contain(command))
	if _, err := io.WriteString(stderr, message); err != nil && message != "" {
		return ExitFault
	}
	return status
}

func contain(command func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal fault: %s\n  help: %s", work.Describe(cause), work.FaultHelp)
		}
	}()
	return command()
}

func explain(err error) (status int, message string) {
	var (
		source  *SourceError
		exit    ProgramExit
		usage   UsageError
		refusal *toolchain.Failure
	)
	switch {
	case err == nil:
		return ExitOK, ""
	case errors.As(err, &source):
		return Status(source.Diags), source.Error()
	case errors.As(err, &exit):
		return int(exit), ""
	case errors.As(err, &usage):
		status = ExitUsage
	case errors.As(err, &refusal):
		status = ExitSource // a C file with errors, or a symbol that nothing defines
	default:
		status = ExitFault
	}
	return status, "jacc: " + err.Error() + "\n"
}
