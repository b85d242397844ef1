package syntax

import "rules_jac/compiler/diag"

// Validate reports what the grammar allows but the language does not, and gives warnings.
// It needs nothing but the file, which must have parsed without errors.
func Validate(file *File) diag.List { return file.flaws.Sorted() }
