package rdata

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// The flags with which R marks a string's encoding.
const (
	markedLatin1 = 1 << 14
	markedUTF8   = 1 << 15
)

// encodingNamed finds an encoding of one byte a character by the name that R gives it, such as CP1250 or ISO-8859-2.
// It is nil for any other.
func encodingNamed(name string) encoding.Encoding {
	plain := strings.NewReplacer("-", "", " ", "", "WINDOWS", "CP")
	name = plain.Replace(strings.ToUpper(name))
	for _, known := range charmap.All {
		page, isPage := known.(*charmap.Charmap)
		if isPage && plain.Replace(strings.ToUpper(page.String())) == name {
			return page
		}
	}
	return nil
}

// toUTF8 converts a string by its own mark, or else by the file's encoding. Version 2 does not name that, so what is
// not UTF-8 is read as Windows-1252, which is also how R reads Latin-1.
func toUTF8(raw string, flags int, native encoding.Encoding) string {
	switch {
	case flags&markedLatin1 != 0, native == nil && !utf8.ValidString(raw):
		native = charmap.Windows1252
	case flags&markedUTF8 != 0, native == nil:
		return strings.ToValidUTF8(raw, "\ufffd")
	}
	converted, _ := native.NewDecoder().String(raw) // a code page gives a character for every byte
	return converted
}
