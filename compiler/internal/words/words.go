// Package words makes sets of names, and lists the keywords of the languages that several generators write.
package words

import "strings"

// The reserved words of Python, and of JavaScript in a module.
const (
	Python = `False None True and as assert async await break class continue def del elif else except finally for from
		global if import in is lambda nonlocal not or pass raise return try while with yield`
	JavaScript = `arguments await break case catch class const continue debugger default delete do else enum eval export
		extends false finally for function if implements import in instanceof interface let new null package private
		protected public return static super switch this throw true try typeof var void while with yield`
)

// Set returns the words of some texts, which white space separates.
func Set(texts ...string) map[string]bool {
	set := map[string]bool{}
	for _, text := range texts {
		for word := range strings.FieldsSeq(text) {
			set[word] = true
		}
	}
	return set
}
