package document

import (
	"strings"
	"testing"
)

func TestAShadedCellKeepsItsWordsInEveryFormat(t *testing.T) {
	cell := Cell{Text: "0.9", Aside: "± 0.1", Below: "(<0.8 to 1)", Shade: ShadeAt(1), Numeric: true}
	wide := Table{Grid: true, Columns: strings.Fields(`a"b c d e f g h i`)}
	wide.Rows = [][]Cell{append([]Cell{cell}, make([]Cell, 7)...)}
	d := Document{Blocks: []Block{wide}}
	var page, markdown strings.Builder
	if d.WriteHTML(&page) != nil || d.WriteMarkdown(&markdown, nil) != nil {
		t.Fatal("could not write")
	}
	for _, want := range []string{"background:#" + Darkest.Hex(), `data-heading="a&#34;b"`, "(&lt;0.8 to 1)</small>"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if !strings.Contains(markdown.String(), "| 0.9 ± 0.1 (&lt;0.8 to 1) |") {
		t.Errorf("got %s", markdown.String())
	}
}
