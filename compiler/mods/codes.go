package mods

import "rules_jac/compiler/diag"

// What stops a mod from being built or loaded.
const (
	codeBadDescriptor     diag.Code = "E1821"
	codeFormat            diag.Code = "E1822"
	codeUnknownCapability diag.Code = "E1823"
	codeBadWasm           diag.Code = "E1824"
	codeNoRegistrations   diag.Code = "E1825"
	codeUnknownContract   diag.Code = "E1826"
	codeMissingExport     diag.Code = "E1827"
	codeUngranted         diag.Code = "E1828"
	codeForbiddenImport   diag.Code = "E1829"
	codeRegisteredTwice   diag.Code = "E1851"
	codeSharedEntry       diag.Code = "E1852"
	codeSharedName        diag.Code = "E1853"
)

// What goes wrong while mods run, and what they report themselves.
const (
	codeCrashed      diag.Code = "E1860"
	codeTooSlow      diag.Code = "E1861"
	codeOutOfMemory  diag.Code = "E1862"
	codeMisuse       diag.Code = "E1863"
	codeBadCode      diag.Code = "E1864"
	codeRewriteClash diag.Code = "E1865"
	codeUnclaimed    diag.Code = "E1866"
	codeModError     diag.Code = "E1870"
	codeModWarning   diag.Code = "W1870"
)
