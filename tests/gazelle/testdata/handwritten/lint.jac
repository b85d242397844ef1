import from jac.mod { Analyzer }
