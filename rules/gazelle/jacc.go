package gazelle

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"os/exec"

	"github.com/bazelbuild/rules_go/go/runfiles"
)

// jaccRunfile is set by the linker under Bazel. A Gazelle that Go built by itself takes jacc from PATH.
var jaccRunfile string

// compiler is the one `jacc outline` of a run. Nothing can be written without it, so its failure is fatal.
type compiler struct {
	process   *exec.Cmd // nil until the first question
	questions io.WriteCloser
	answers   *json.Decoder
}

func (c *compiler) start() error {
	c.process = exec.Command("jacc", "outline")
	if jaccRunfile != "" {
		files, err := runfiles.New()
		if err != nil {
			return err
		}
		program, err := files.Rlocation(jaccRunfile)
		if err != nil {
			return err
		}
		// A script that stands in for jacc has runfiles of its own, which are among ours.
		c.process = exec.Command(program, "outline")
		c.process.Env = append(os.Environ(), files.Env()...)
	}
	c.process.Stderr = os.Stderr
	questions, inErr := c.process.StdinPipe()
	answers, outErr := c.process.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	c.questions, c.answers = questions, json.NewDecoder(answers)
	return c.process.Start()
}

func (c *compiler) ask(question, answer any) {
	if c.process == nil {
		if err := c.start(); err != nil {
			log.Fatalf("cannot start jacc: %v", err)
		}
	}
	err := json.NewEncoder(c.questions).Encode(question)
	if err == nil {
		err = c.answers.Decode(answer)
	}
	if err != nil {
		log.Fatalf("%s does not answer; it must be of the same version as rules_jac: %v", c.process.Path, err)
	}
}

func (c *compiler) stop() {
	if c.process == nil {
		return
	}
	if err := errors.Join(c.questions.Close(), c.process.Wait()); err != nil {
		log.Fatalf("%s: %v", c.process.Path, err)
	}
}
