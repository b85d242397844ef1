package syntax

import (
	"slices"
	"strings"
)

// token is a range of the text and what it holds.
type token struct {
	kind       kind
	start, end int32
}

type kind uint8

const (
	tEOF kind = iota

	// Text that is no token.
	tBadChar
	tBadNumber
	tOpenString
	tOpenComment
	tOpenPython

	tInt
	tFloat
	tString
	tFString // only the prefix: the parser reads the rest
	tPython
	tTrue
	tFalse
	tNone

	tLParen
	tRParen
	tLBracket
	tRBracket
	tLBrace
	tRBrace
	tComma
	tSemicolon
	tColon
	tDot
	tEllipsis
	tQuestion
	tBang
	tAssign
	tAugAssign
	tWalrus
	tReturns
	tPlus
	tMinus
	tStar
	tStarStar
	tSlash
	tSlashSlash
	tPercent
	tAt
	tAmp
	tAmpAmp
	tBar
	tBarBar
	tCaret
	tTilde
	tShiftLeft
	tShiftRight
	tEq
	tNotEq
	tLess
	tLessEq
	tGreater
	tGreaterEq
	tPipe
	tPipeBack
	tTightPipe
	tTightPipeBack
	tDotForward
	tDotBack

	tEdgeOut
	tEdgeIn
	tEdgeBoth
	tEdgeOutOpen
	tEdgeInOpen
	tEdgeOutClose
	tEdgeInClose
	tConnectOut
	tConnectIn
	tConnectBoth
	tConnectOutOpen
	tConnectInOpen
	tConnectOutClose
	tConnectInClose

	// Words. A keyword serves as a name wherever the grammar gives it no other meaning.
	tName
	tTypeName // a built-in type
	tSpecial  // self, here and the like
	tAccessor
	tAccess
	tSpace
	tReserved // no meaning of its own in the grammar
	tAbs
	tAnd
	tAs
	tAssert
	tAsync
	tAwait
	tAwaiting
	tBreak
	tBy
	tCan
	tCase
	tClass
	tContinue
	tDef
	tDefault
	tDel
	tDisengage
	tEdge
	tElif
	tElse
	tEntry
	tEnum
	tExcept
	tExit
	tFinally
	tFlow
	tFor
	tFrom
	tGlob
	tGlobal
	tHas
	tIf
	tImpl
	tImport
	tIn
	tInclude
	tIs
	tLambda
	tMatch
	tNode
	tNonlocal
	tNot
	tObj
	tOr
	tOverride
	tPostinit
	tRaise
	tReport
	tReturn
	tSem
	tSkip
	tSpawn
	tStatic
	tSwitch
	tTest
	tTo
	tTry
	tVisit
	tWait
	tWalker
	tWhile
	tWith
	tYield
)

func (k kind) isWord() bool { return k >= tName }

// isEdge reports whether k starts a step along edges.
func (k kind) isEdge() bool { return tEdgeOut <= k && k <= tEdgeInOpen }

func (k kind) isCloser() bool { return k == tRParen || k == tRBracket || k == tRBrace }

func (k kind) endsOperand() bool {
	return tInt <= k && k <= tNone || tName <= k && k <= tSpecial || k.isCloser()
}

// spellings lists, between spaces, the ways to write each operator and keyword.
var spellings = [...]string{
	tTrue: "True", tFalse: "False", tNone: "None",

	tLParen: "(", tRParen: ")", tLBracket: "[", tRBracket: "]", tLBrace: "{", tRBrace: "}",
	tComma: ",", tSemicolon: ";", tColon: ":", tDot: ".", tEllipsis: "...", tQuestion: "?", tBang: "!",
	tAssign: "=", tAugAssign: "+= -= *= /= //= %= **= @= &= |= ^= <<= >>=", tWalrus: ":=", tReturns: "->",
	tPlus: "+", tMinus: "-", tStar: "*", tStarStar: "**", tSlash: "/", tSlashSlash: "//", tPercent: "%",
	tAt: "@", tAmp: "&", tAmpAmp: "&&", tBar: "|", tBarBar: "||", tCaret: "^", tTilde: "~",
	tShiftLeft: "<<", tShiftRight: ">>",
	tEq: "==", tNotEq: "!=", tLess: "<", tLessEq: "<=", tGreater: ">", tGreaterEq: ">=",
	tPipe: "|>", tPipeBack: "<|", tTightPipe: ":>", tTightPipeBack: "<:", tDotForward: ".>", tDotBack: "<.",

	tEdgeOut: "-->", tEdgeIn: "<--", tEdgeBoth: "<-->",
	tEdgeOutOpen: "->:", tEdgeOutClose: ":->", tEdgeInOpen: "<-:", tEdgeInClose: ":<-",
	tConnectOut: "++>", tConnectIn: "<++", tConnectBoth: "<++>",
	tConnectOutOpen: "+>:", tConnectOutClose: ":+>", tConnectInOpen: "<+:", tConnectInClose: ":<+",

	tTypeName: "str int float list tuple set dict bool bytes any type i8 u8 i16 u16 i32 u32 i64 u64 f32 f64",
	tSpecial:  "self super here root visitor props",
	tAccessor: "getter setter deleter", tAccess: "pub protect priv", tSpace: "sv cl na", tReserved: "init",

	tAbs: "abs", tAnd: "and", tAs: "as", tAssert: "assert", tAsync: "async", tAwait: "await",
	tAwaiting: "awaiting", tBreak: "break", tBy: "by", tCan: "can", tCase: "case", tClass: "class",
	tContinue: "continue", tDef: "def", tDefault: "default", tDel: "del", tDisengage: "disengage",
	tEdge: "edge", tElif: "elif", tElse: "else", tEntry: "entry", tEnum: "enum", tExcept: "except",
	tExit: "exit", tFinally: "finally", tFlow: "flow", tFor: "for", tFrom: "from", tGlob: "glob",
	tGlobal: "global", tHas: "has", tIf: "if", tImpl: "impl", tImport: "import", tIn: "in",
	tInclude: "include", tIs: "is", tLambda: "lambda", tMatch: "match", tNode: "node",
	tNonlocal: "nonlocal", tNot: "not", tObj: "obj", tOr: "or", tOverride: "override",
	tPostinit: "postinit", tRaise: "raise", tReport: "report", tReturn: "return", tSem: "sem",
	tSkip: "skip", tSpawn: "spawn", tStatic: "static", tSwitch: "switch", tTest: "test", tTo: "to",
	tTry: "try", tVisit: "visit", tWait: "wait", tWalker: "walker", tWhile: "while", tWith: "with",
	tYield: "yield",
}

type spelling struct {
	text string
	kind kind
}

// operators holds the operators by first byte, longest first; keywords holds the keywords by hash.
var operators, keywords = indexSpellings()

func indexSpellings() (operators [128][]spelling, keywords [512][]spelling) {
	for k, texts := range spellings {
		for text := range strings.FieldsSeq(texts) {
			bucket := &operators[text[0]]
			if isWordByte[text[0]] {
				bucket = &keywords[hashWord(text)]
			}
			*bucket = append(*bucket, spelling{text, kind(k)})
		}
	}
	for _, bucket := range operators {
		slices.SortFunc(bucket, func(a, b spelling) int { return len(b.text) - len(a.text) })
	}
	return operators, keywords
}

func hashWord(word string) int {
	return (int(word[0])*31 + int(word[len(word)-1])*7 + len(word)*67) % 512
}

func wordKind(word string) kind {
	for _, keyword := range keywords[hashWord(word)] {
		if keyword.text == word {
			return keyword.kind
		}
	}
	return tName
}
