package sv

import "rules_jac/compiler/diag"

const (
	codeKeywordName     diag.Code = "E0013"
	codeDuplicateParam  diag.Code = "E0050"
	codeMisplacedYield  diag.Code = "E0055"
	codeMisplacedAwait  diag.Code = "E0056"
	codeMisplacedReturn diag.Code = "E0057"
	codeOutsideLoop     diag.Code = "E0058"
	codeBadNonlocal     diag.Code = "E0062"
	codeFieldOrder      diag.Code = "E2004"
	codeBadTarget       diag.Code = "E2008"
	codeStringImport    diag.Code = "E5001"
	codeClientImport    diag.Code = "E5002"
	codeMisplaced       diag.Code = "E5101" // Python allows the construct, but not here
	codeBadPattern      diag.Code = "E5102"
	codeBadPython       diag.Code = "E5103" // the text between ::py:: marks
	codeTooDeep         diag.Code = "E5104"
)
