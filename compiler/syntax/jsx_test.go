package syntax

import "testing"

func TestShownText(t *testing.T) {
	for written, want := range map[string]string{
		" a ":                 " a ",
		"a\tb":                "a b",
		"a \n\t b\n\n  c\n  ": "a b c",
		"&lt;&nbsp;\n":        "<\u00a0",
	} {
		if got := (&JSXText{Value: written}).Shown(); got != want {
			t.Errorf("%q shows as %q, not %q", written, got, want)
		}
	}
}
