package driver

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
)

// Host is the machine that the command line works on: its tools, and the streams of what it runs.
type Host struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	env      []string             // added to the environment of what is run
	onSignal func(syscall.Signal) // if it is set, hears of each signal that comes meanwhile
}

// tool is a program that jacc starts.
type tool struct {
	name     string
	variable string   // names it first
	commands []string // looked for in PATH next
	fetched  string   // where bazelw puts it, under the cache folder; may be empty
	install  string
}

var (
	zigTool = tool{
		name: "Zig", variable: "JACC_ZIG", commands: []string{"zig", "python-zig"}, fetched: "zig/ziglang/zig",
		install: "run 'pip install ziglang==" + toolchain.ZigVersion + "'",
	}
	pythonTool = tool{
		name: "Python", variable: "JACC_PYTHON", commands: []string{"python3", "python"},
		install: "install Python 3.11 or later",
	}
	nodeTool = tool{name: "Node", variable: "JACC_NODE", commands: []string{"node"}, install: "install Node 18 or later"}
)

func (t tool) find() (string, error) {
	if given := os.Getenv(t.variable); given != "" {
		path, err := exec.LookPath(given)
		if err != nil {
			return "", fmt.Errorf("%s is %s, which cannot be run: %w", t.variable, given, reason(err))
		}
		return filepath.Abs(path)
	}
	candidates := t.commands
	if cache, err := cacheFolder(); err == nil && t.fetched != "" {
		candidates = append(candidates[:len(candidates):len(candidates)], filepath.Join(cache, t.fetched))
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s was not found: %s, or set %s", t.name, t.install, t.variable)
}

// cacheFolder returns the folder that jacc shares with bazelw.
func cacheFolder() (string, error) {
	if base := os.Getenv("XDG_CACHE_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "rules_jac"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", errors.New("there is no cache folder: set HOME or XDG_CACHE_HOME")
	}
	return filepath.Join(home, ".cache", "rules_jac"), nil
}

// node runs a script.
func (h *Host) node(script []byte, args []string) error {
	node, err := nodeTool.find()
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		const name = "program.mjs"
		if err := WriteFiles(temp, Files{name: script}); err != nil {
			return err
		}
		return h.run(node, node, slices.Concat(bundle.NodeFlags, []string{filepath.Join(temp, name)}, args))
	})
}

// toolchain returns a target's toolchain, and builds its sysroot the first time.
func (h *Host) toolchain(target *toolchain.Target) (*toolchain.Toolchain, error) {
	path, err := zigTool.find()
	if err != nil {
		return nil, err
	}
	zig, err := toolchain.OpenZig(path)
	if err != nil {
		return nil, err
	}
	cache, err := cacheFolder()
	if err != nil {
		return nil, err
	}
	tc, err := toolchain.Cached(zig, target, filepath.Join(cache, "sysroots"), func(part string) {
		h.progress("building " + part + ", once")
	})
	if err != nil {
		// As text: the user's source is not the cause, whichever tool refused.
		return nil, errors.New("cannot build the sysroot for " + target.Name + ": " + strings.TrimSpace(err.Error()))
	}
	return tc, nil
}

// progress tells a user at a terminal why jacc is slow. Scripts see only what the program prints.
func (h *Host) progress(message string) {
	if file, ok := h.Stderr.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			_, _ = fmt.Fprintln(file, "jacc:", message)
		}
	}
}

// run runs a program, under a name, to its end. A status other than zero comes back as a ProgramExit.
func (h *Host) run(program, name string, args []string) error {
	cmd := exec.Command(program, args...)
	cmd.Args[0] = name
	cmd.Stdin, cmd.Stdout, cmd.Stderr = h.Stdin, h.Stdout, h.Stderr
	cmd.Env = append(os.Environ(), h.env...)
	cmd.SysProcAttr = endWithParent()
	runtime.LockOSThread() // the parent that it ends with is this thread
	defer runtime.UnlockOSThread()

	// jacc outlives the program, to remove its files. A terminal interrupts both of them by itself.
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGHUP)
	defer close(signals)
	defer signal.Stop(signals)
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("cannot run %s: %w", program, reason(err))
	}
	go func() {
		for s := range signals {
			if h.onSignal != nil {
				h.onSignal(s.(syscall.Signal))
			}
			if s != os.Interrupt && s != syscall.SIGQUIT || !inForeground() {
				_ = cmd.Process.Signal(s) // fails only once the program has ended
			}
		}
	}()
	return programExit(cmd.Wait())
}

func programExit(err error) error {
	var exit *exec.ExitError
	if !errors.As(err, &exit) {
		return err
	}
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return ProgramExit(128 + int(status.Signal()))
	}
	return ProgramExit(exit.ExitCode())
}
