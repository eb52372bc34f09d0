package delimited

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

const (
	Blanks = ' '  // as a delimiter: any run of spaces and tabs
	None   = '\n' // a file of one column
)

// CutSepLine blanks Excel's first line "sep=;", and gives its delimiter.
func CutSepLine(source string) (string, byte) {
	first, _, _ := strings.Cut(source, "\n")
	line := strings.TrimPrefix(first, `"`)
	if len(line) > 4 && strings.EqualFold(line[:4], "sep=") && line[4] < 0x7f && line[4] != '"' &&
		strings.Trim(line[5:], "\" \t,;") == "" {
		return source[len(first):], line[4]
	}
	return source, 0
}

// Find takes the delimiter that leaves the digits in cells that are numbers. Blanks come
// last, since they also cut numbers out of titles and notes.
func Find(source string) byte {
	const sampleBytes = 1 << 12
	// The middle of a long file is past any titles, and its start has the header.
	if len(source) > 3*sampleBytes {
		source = wholeLines(source, 0, sampleBytes/2) + wholeLines(source, len(source)/2, sampleBytes/2)
	}
	candidates := []byte{'\t', ';', ',', '|', Blanks}
	scores := make([]int, len(candidates))
	samples := make([][]grid.Record, len(candidates))
	for i, delimiter := range candidates {
		if delimiter == Blanks || strings.IndexByte(source, delimiter) >= 0 {
			samples[i], _ = Split(source, delimiter)
			scores[i] = score(samples[i])
		}
	}
	best := slices.Max(scores)
	isWide := func(r grid.Record) bool { return r.Fields > 1 }
	for i, delimiter := range candidates {
		switch {
		case best == 0 && delimiter != Blanks && 2*grid.CountOf(samples[i], isWide) > len(samples[i]): // words alone
			return delimiter
		case best == 0, 2*scores[i] <= best:
		case (delimiter == ',' || delimiter == Blanks) && isOneColumn(source, samples[i]):
			return None
		default:
			return delimiter
		}
	}
	return None
}

// wholeLines gives about size bytes of lines, from the first line that starts at or after from.
func wholeLines(source string, from, size int) string {
	if from > 0 {
		_, source, _ = strings.Cut(source[from:], "\n")
	}
	size = min(size, len(source))
	end := strings.IndexByte(source[size:], '\n')
	if end < 0 {
		end = len(source) - size
	}
	return source[:size+min(end, 1<<16)] + "\n"
}

// score counts the digits of numbers, in rows that the delimiter cuts cleanly and that are not prose.
func score(records []grid.Record) (digits int) {
	for _, r := range records {
		words := r.Count(func(c grid.Cell) bool { return c.Kind == grid.Word })
		if r.Fields < 2 || slices.ContainsFunc(r.Cells, grid.IsJumble) {
			continue
		}
		weight := 8
		if 2*words >= len(r.Cells) {
			weight = 1
		}
		for _, c := range r.Cells {
			if c.IsNumber() {
				digits += weight * len(c.Text)
			}
		}
	}
	return digits
}

// isOneColumn recognises a name above values such as 0,5 or 12 000, which only look like two cells.
func isOneColumn(source string, cut []grid.Record) bool {
	lines, _ := Split(source, None)
	first := slices.IndexFunc(lines, func(r grid.Record) bool { return r.First().IsNumber() })
	hasNumber := func(r grid.Record) bool { return r.Has(grid.Cell.IsNumber) }
	if first < 1 || 3*grid.CountOf(lines, hasNumber) < grid.CountOf(cut, hasNumber) ||
		slices.ContainsFunc(lines, func(r grid.Record) bool { return grid.IsJumble(r.First()) }) {
		return false
	}
	// The header is the last row above the values, but for empty rows, comments and units.
	header := slices.IndexFunc(cut, func(r grid.Record) bool { return r.Line >= lines[first].Line }) - 1
	for header > 0 && isAside(cut[header], cut[header-1]) {
		header--
	}
	if header < 0 || cut[header].Fields == 1 || isNameAndUnit(cut[header], lines) {
		return true
	}
	return !slices.ContainsFunc(cut[header+1:], func(r grid.Record) bool {
		return r.Fields > 1 && r.First().IsNumber()
	})
}

// isAside tells whether a record that does not split in two stands between a header and its values.
func isAside(r, above grid.Record) bool {
	c := r.First()
	if c.IsComment() {
		return r.Fields != 2
	}
	return r.Fields == 1 &&
		(c.IsBracketed() || lexicon.Bare(c.Text) == "" || c.IsUnit() && lexicon.KeyNamed(above.At(0).Text) != "")
}

// isNameAndUnit recognises the one header "Poids moyen, kg", by the space that values such as 0,25 lack.
func isNameAndUnit(header grid.Record, lines []grid.Record) bool {
	spaced := func(r grid.Record) bool { return strings.Contains(r.First().Text, ", ") }
	at := slices.IndexFunc(lines, func(r grid.Record) bool { return r.Line == header.Line })
	return at >= 0 && len(header.Cells) == 2 && lexicon.KeyNamed(header.At(0).Text) == "" && header.At(1).IsUnit() &&
		spaced(lines[at])
}
