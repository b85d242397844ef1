import from jac.mod { Generator, Syntax, type_of }
