package action

import (
	"flag"
	"os"

	"rules_jac/compiler/sema/modules/pypath"
)

// validation is what the validate action knows besides its unit. Paths start at the top of the runfiles.
type validation struct {
	strict                   bool
	pythonRoots, pythonFiles []string
}

func (v *validation) declare(flags *flag.FlagSet) {
	flags.BoolVar(&v.strict, "strict", false, "")
	for name, list := range map[string]*[]string{"python-root": &v.pythonRoots, "python-file": &v.pythonFiles} {
		flags.Func(name, "", func(path string) error {
			*list = append(*list, path)
			return nil
		})
	}
}

func validate(r *request) error {
	p, err := r.load()
	if err != nil {
		return err
	}
	warnings, err := p.Validate(pypath.New(r.validation.pythonRoots, r.validation.pythonFiles), r.validation.strict)
	if err != nil {
		return err
	}
	if err := warnings.WriteText(r.stderr); err != nil {
		return err
	}
	return os.WriteFile(r.out, nil, 0o666)
}
