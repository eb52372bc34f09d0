package text

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// CodePages are the encodings of one byte a character that can be read, the most usual first.
var CodePages = []string{"windows-1252", "mac-roman", "cp850"}

var charmaps = []*charmap.Charmap{charmap.Windows1252, charmap.Macintosh, charmap.CodePage850}

// EncodingOf names a file's encoding. If it is not Unicode, that is the code page given, or else the one under which
// the text reads best. isKnown, if not nil, recognises words that the file is likely to hold.
func EncodingOf(raw []byte, given string, isKnown func(word string) bool) string {
	switch wide := wideEncoding(raw); {
	case wide != nil && (bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(raw, []byte{0, 0})):
		return "utf-32"
	case wide != nil:
		return "utf-16"
	case utf8.Valid(raw):
		return "utf-8"
	case given != "":
		return given
	}
	best, bestScore := 0, 0
	for i, page := range charmaps {
		if score := legibility(string(repairUTF8(raw[:min(len(raw), 1<<14)], page)), isKnown); score > bestScore {
			best, bestScore = i, score
		}
	}
	return CodePages[best]
}

// legibility counts the characters beyond ASCII that western European text could have where they stand.
func legibility(text string, isKnown func(string) bool) (score int) {
	previous := ' '
	for _, r := range text {
		isCapital := 'À' <= r && r <= 'Þ' && !unicode.IsLower(previous) && !unicode.IsDigit(previous)
		if isCapital || 'ß' <= r && r < 'ÿ' || strings.ContainsRune("\u00a0‘’“”«»–—…†‡§°º±×·•µ¹²³½€£©®œ", r) {
			score++
		}
		previous = r
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if isKnown != nil && len(word) > utf8.RuneCountInString(word) && isKnown(word) {
			score += 2
		}
	}
	return score
}
