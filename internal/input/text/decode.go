// Package text turns the bytes of a user's file into clean UTF-8, and a user's text into something
// safe to print. Plans and tables share it, so they accept the same encodings.
package text

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode gives raw as UTF-8 with LF line endings and no byte-order mark. It reads UTF-8, UTF-16,
// UTF-32 and Windows-1252. The result may share memory with raw.
//
// binaryAt is the offset in the result of the first NUL, which no text file holds, or -1.
func Decode(raw []byte) (text []byte, binaryAt int) {
	return DecodeAs(raw, CodePages[0])
}

// DecodeAs is [Decode] with another of [CodePages] in place of Windows-1252.
func DecodeAs(raw []byte, codePage string) (text []byte, binaryAt int) {
	page := charmaps[max(0, slices.Index(CodePages, codePage))]
	text = bytes.TrimLeft(repairUTF8(wideToUTF8(raw), page), "\ufeff")
	text = bytes.TrimRight(text, "\x1a") // the end-of-file mark of DOS programs
	if bytes.IndexByte(text, '\r') >= 0 {
		// CR CR LF is what a CRLF file becomes when Windows converts it a second time.
		for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
			text = bytes.ReplaceAll(text, []byte(ending), []byte("\n"))
		}
	}
	return text, bytes.IndexByte(text, 0)
}

// LineEnding gives the ending that most of a file's lines have, in any encoding that Decode reads.
func LineEnding(raw []byte) string {
	raw = wideToUTF8(raw)
	crlf := bytes.Count(raw, []byte("\r\n"))
	cr := bytes.Count(raw, []byte("\r"))
	lf := bytes.Count(raw, []byte("\n"))
	switch {
	case crlf > 0 && 2*crlf >= lf:
		return "\r\n"
	case cr > lf:
		return "\r"
	}
	return "\n"
}

// wideToUTF8 turns UTF-16 and UTF-32 into UTF-8, and leaves anything else as it is.
func wideToUTF8(raw []byte) []byte {
	if wide := wideEncoding(raw); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(raw); err == nil {
			return decoded
		}
	}
	return raw
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and unmarked UTF-16 by the NUL that
// comes with each Latin character.
func wideEncoding(raw []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	var nuls [2]int
	sample := raw[:min(len(raw), 1024)]
	for i, b := range sample {
		if b == 0 {
			nuls[i%2]++
		}
	}
	switch most := len(sample) / 4; {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), nuls[1] > most && nuls[0] <= most/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), nuls[0] > most && nuls[1] <= most/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// repairUTF8 reads by a code page every byte that is not part of valid UTF-8. Going byte by byte
// also serves a file that two editors have saved in turn.
func repairUTF8(raw []byte, page *charmap.Charmap) []byte {
	if utf8.Valid(raw) {
		return raw
	}
	text := make([]byte, 0, len(raw)+len(raw)/8)
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = page.DecodeByte(raw[0])
		}
		text = utf8.AppendRune(text, r)
		raw = raw[size:]
	}
	return text
}

// LineAt is the number, from 1, of the line that holds an offset.
func LineAt(text []byte, offset int) int {
	return 1 + bytes.Count(text[:offset], []byte("\n"))
}

// Line gives a line of a decoded file, counted from 1, or nothing if there is no such line.
func Line(text []byte, number int) string {
	for line := range bytes.Lines(text) {
		number--
		if number == 0 {
			return string(bytes.TrimSuffix(line, []byte("\n")))
		}
	}
	return ""
}
