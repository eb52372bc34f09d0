package text

import "testing"

func TestLineEnding(t *testing.T) {
	for raw, want := range map[string]string{
		"a":                           "\n",
		"a\nb\nc\r\n":                 "\n",
		"a\r\nb\r\n":                  "\r\n",
		"a\r\r\n":                     "\r\n",
		"a\rb\r":                      "\r",
		"\xff\xfea\x00\r\x00\n\x00":   "\r\n",
		"\xfe\xff\x00a\x00\r\x00\n":   "\r\n",
		"\xff\xfea\x00\x0d\x0a\n\x00": "\n", // U+0A0D, whose bytes are those of CRLF
	} {
		if got := LineEnding([]byte(raw)); got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
}
