package dsl

import (
	"bytes"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// Format gives a file in the standard layout, as UTF-8 with LF line endings, keeping its comments.
// A file with errors gives nil. The File is the original, which the diagnostics refer to.
func Format(name string, raw []byte) ([]byte, *File, hcl.Diagnostics) {
	file, diags := Parse(name, raw)
	if diags.HasErrors() {
		return nil, file, diags
	}
	formatted := hclwrite.Format(file.Text)
	if len(formatted) > 0 && !bytes.HasSuffix(formatted, []byte("\n")) {
		formatted = append(formatted, '\n')
	}
	return keepDoubtfulCommas(file, formatted), file, diags
}

// keepDoubtfulCommas turns the formatted [71, 970] back into [71,970]. Otherwise an editor that formats on save
// would remove the warning before anyone had read it.
func keepDoubtfulCommas(original *File, formatted []byte) []byte {
	before := original.tokens()
	doubtful := doubtfulCommas(before)
	if len(doubtful) == 0 {
		return formatted
	}
	after := (&File{Text: formatted}).tokens() // the same tokens, with other spacing
	var kept []byte
	from := 0
	for _, first := range doubtful {
		for c := (cursor{before, first}); c.splitsNumber() && c.index+1 < len(after); c.index += 2 {
			kept = append(kept, formatted[from:after[c.index].Range.End.Byte]...)
			from = after[c.index+1].Range.Start.Byte
		}
	}
	return append(kept, formatted[from:]...)
}
