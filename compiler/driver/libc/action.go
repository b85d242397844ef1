package libc

import (
	"errors"
	"flag"
	"path/filepath"

	"rules_jac/compiler/driver/zig"
)

// Request holds the flags of an action that builds a part of a sysroot.
type Request struct {
	Zig    zig.Zig
	Target *zig.Target
	Out    string
}

// ParseRequest adds a request's flags to a set, and parses the arguments.
func ParseRequest(flags *flag.FlagSet, args []string) (r Request, err error) {
	flags.StringVar(&r.Zig.Path, "zig", "", "the zig program")
	flags.StringVar(&r.Out, "out", "", "the folder to write")
	// Bazel can map the path of a file, but not of a folder of source files.
	header := flags.String("zig-header", "", "zig.h, in Zig's lib folder")
	triple := flags.String("triple", "", "the target")
	if err := flags.Parse(args); err != nil {
		return r, err
	}
	if r.Zig.Path == "" || r.Out == "" || *header == "" || flags.NArg() > 0 {
		return r, errors.New("the arguments are --zig, --zig-header, --triple and --out")
	}
	r.Zig.Lib = filepath.Dir(*header)
	r.Target, err = zig.Lookup(*triple)
	return r, err
}

// Action is what the rules run, in jac-libc or as `jacc action libc`.
func Action(args []string) error {
	r, err := ParseRequest(flag.NewFlagSet("libc", flag.ContinueOnError), args)
	if err != nil {
		return err
	}
	return Build(r.Zig, r.Target, r.Out)
}
