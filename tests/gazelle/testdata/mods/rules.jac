import from jac.mod { Syntax }
