package manual

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// patience is far more than any console block needs, and turns a hang into a failure.
const patience = 10 * time.Minute

// shownPort is the port of every server in the manual. A free one takes its place.
const shownPort = "8000"

// Reader follows pages in a folder.
type Reader struct {
	Folder string
	Bazel  bool // whether to run the console blocks that use Bazel, or else all the others
	// Visit, if it is set, is called with the address of each server once it listens.
	Visit func(command, url string)
}

// Follow writes a page's files and runs its commands, in order, up to the first that fails.
func (r Reader) Follow(page *Page) error {
	for _, block := range page.Blocks {
		var err error
		if block.File != "" && !block.Quotes() {
			err = r.write(block)
		} else if block.UsesBazel() == r.Bazel {
			err = r.run(block.Steps())
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", page.Path, block.Line, err)
		}
	}
	return nil
}

// write adds a block to the end of its file.
func (r Reader) write(block Block) error {
	path := filepath.Join(r.Folder, block.File)
	before, _ := os.ReadFile(path)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, append(before, block.Text...), 0o666))
}

// run runs the commands of one console block. Those that end in "&" last until its end.
func (r Reader) run(steps []Step) error {
	if len(steps) == 0 {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	port, err := freePort()
	if err != nil {
		return err
	}
	for _, step := range steps {
		command, background := strings.CutSuffix(strings.ReplaceAll(step.Command, shownPort, port), " &")
		if background {
			stop, err := r.serve(ctx, command, "127.0.0.1:"+port)
			if err != nil {
				return fmt.Errorf("%s: %w", step.Command, err)
			}
			defer stop()
			if r.Visit != nil {
				r.Visit(step.Command, "http://127.0.0.1:"+port)
			}
			continue
		}
		output, err := r.shell(ctx, command).CombinedOutput()
		if shouldFail := strings.Contains(step.Output, "error["); (err != nil) != shouldFail || !step.Shows(string(output)) {
			return fmt.Errorf("%s: failure: %v\nit printed:\n%s\nthe page shows:\n%s", step.Command, err, output, step.Output)
		}
	}
	return nil
}

// serve starts a server and waits until it listens.
func (r Reader) serve(ctx context.Context, command, address string) (stop func(), err error) {
	ctx, cancel := context.WithCancel(ctx)
	var output []byte
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		output, _ = r.shell(ctx, command).CombinedOutput()
	}()
	stop = func() { cancel(); <-ended }
	for {
		select {
		case <-ended:
			cancel()
			return nil, fmt.Errorf("it ended before it listened:\n%s", output)
		case <-time.After(50 * time.Millisecond):
		}
		if connection, err := net.Dial("tcp", address); err == nil {
			connection.Close()
			return stop, nil
		}
	}
}

func (r Reader) shell(ctx context.Context, command string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "bash", "-o", "pipefail", "-c", command)
	cmd.Dir, cmd.WaitDelay = r.Folder, 10*time.Second
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
	return cmd
}

func freePort() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	defer listener.Close()
	_, port, err := net.SplitHostPort(listener.Addr().String())
	return port, err
}
