package document

import (
	"bytes"
	"flag"
	"html"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	rendering "github.com/yuin/goldmark/renderer/html"
	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/internal/render/figure"
)

func written(t rapid.TB, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// bothPages gives the body of the HTML page, and the Markdown as a host that filters nothing would show it.
func bothPages(t rapid.TB, d Document) map[string]string {
	_, page, _ := strings.Cut(written(t, d.WriteHTML), "<body>")
	markdown := written(t, func(w io.Writer) error { return d.WriteMarkdown(w, []string{"f.svg"}) })
	host := goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough),
		goldmark.WithRendererOptions(rendering.WithUnsafe()))
	return map[string]string{
		"HTML": page, "Markdown": written(t, func(w io.Writer) error { return host.Convert([]byte(markdown), w) }),
	}
}

func TestTextStaysText(t *testing.T) {
	for _, s := range []string{`<b>é</b> & "x"`, "![a](b.png)", "**a** _b_ `c` | d", "1. first", "- item", "# title",
		`a\*b &amp; ~~c~~`} {
		pages := bothPages(t, Document{Title: s, Subtitle: s, Blocks: []Block{Section{Title: s, Blocks: []Block{
			Paragraph(s), Notice{Text: s}, Facts{{Label: s, Value: s, Note: s}},
			Table{Title: s, Note: s, Columns: []string{s}, Rows: [][]Cell{{Text(s)}}},
			Prose{{s, true}, {Text: " and **"}, {s, true}, {Text: "** and `"}, {s, true}, {Text: "`"}},
		}}}})
		for format, page := range pages {
			shown := html.UnescapeString(regexp.MustCompile("<[^>]*>").ReplaceAllString(page, ""))
			if n := strings.Count(shown, s); n != 15 {
				t.Errorf("%s shows %q %d times of 15:\n%s", format, s, n, page)
			}
		}
	}
}

func TestProseKeepsItsMarkup(t *testing.T) {
	prose := Markdown("# Advice\r\nA *small* **catch**, see [the paper](https://example.org/a_(b)?x=1&y=2).\n\n2. " +
		"two\n3. `three`\n\n> quoted\n\n        - **indented**\n\n| a | b |\n|---|--:|\n| 1 | 2 |\n\n```\nx < 1\n```")
	for format, page := range bothPages(t, Document{Blocks: []Block{prose}}) {
		for _, want := range []string{"<h2>Advice</h2>", "<em>small</em> <strong>catch</strong>",
			`?x=1&amp;y=2">the paper</a>`,
			`<ol start="2">`, "<code>three</code>", "<blockquote>", "<strong>indented</strong>", `right">2</td>`,
			"x &lt; 1"} {
			if !strings.Contains(page, want) {
				t.Errorf("%s lacks %s:\n%s", format, want, page)
			}
		}
	}
}

func TestNoMarkupBringsInAScriptOrAnImage(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		flag.Set("rapid.seed", "1")
	}
	fragment := rapid.SampledFrom([]string{"<script>", "<img src=x>", "![a](http://example.org/a.png)",
		"[a](javascript:x)", "[a](b)", "<javascript:x>",
		"[a]: javascript:x", "[a](java&#115;cript:x)", "[a]", "!", `\`, "`", "```", "\n", "\n\n", "\r", "    ", "> ",
		"- ", "*", "|", "\n|-|\n", "&lt;", "[", "](", ")", "a"})
	forbidden := regexp.MustCompile(`<script|<img|href="javascript`)
	rapid.Check(t, func(t *rapid.T) {
		var d Document
		for range 20 {
			var prose Prose
			for _, s := range rapid.SliceOfN(fragment, 1, 12).Draw(t, "pieces") {
				prose = append(prose, Piece{s, rapid.IntRange(0, 4).Draw(t, "value") == 0})
			}
			d.Blocks = append(d.Blocks, prose)
		}
		for format, page := range bothPages(t, d) {
			if forbidden.MatchString(page) {
				t.Fatalf("%s:\n%s", format, page)
			}
		}
	})
}

func TestFigureFilesHaveDistinctNames(t *testing.T) {
	f := Figure{Figure: figure.Figure{Title: "../SSB", X: figure.Years(), Y: figure.Amount("t"),
		Panels: []figure.Panel{{}}}}
	files := Document{Blocks: []Block{f, Section{Blocks: []Block{f}}}}.FigureFiles("figures", SVG)
	if len(files) != 2 || files[0].Name != "figures/ssb.svg" || files[1].Name != "figures/ssb-2.svg" {
		t.Errorf("got %v", files)
	}
}

func TestRounded(t *testing.T) {
	for v, want := range map[float64]string{0: "0", 0.2: "0.2", 0.012345: "0.0123", 10: "10", 99.99: "100",
		81813.4: "81,813", -1234567: "−1,234,567", 1e-9: "1e-09"} {
		if got := Rounded(v); got != want {
			t.Errorf("%g gives %s, want %s", v, got, want)
		}
	}
}

func formulas() Table {
	return Table{Name: "a/b", Columns: []string{"=name", "value"}, Rows: [][]Cell{
		{Text("=1+1"), Number(-0.1234567891)}, {Text(` @a,"b"`), Number(math.NaN())}, {Text("été"), Whole(2031)},
	}}
}

func TestCSV(t *testing.T) {
	want := "\ufeff'=name,value\n'=1+1,-0.1234567891\n\"' @a,\"\"b\"\"\",\nété,2031\n"
	if got := written(t, formulas().WriteCSV); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWorkbook(t *testing.T) {
	write := func(w io.Writer) error { return WriteWorkbook(w, []Table{formulas(), formulas(), formulas()}) }
	file := written(t, write)
	for range 20 { // an order that comes from a map is often the same by chance
		if file != written(t, write) {
			t.Fatal("the bytes differ from one writing to the next")
		}
	}
	book, err := excelize.OpenReader(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("a-b-2")
	formula, _ := book.GetCellFormula("a-b-2", "A2")
	want := []string{"=name", "value", "=1+1", "-0.1234567891", ` @a,"b"`, "été", "2031"}
	if !slices.Equal(slices.Concat(rows...), want) || formula != "" {
		t.Errorf("read back %q and the formula %q", rows, formula)
	}
}

func TestStreamWithASecondLabel(t *testing.T) {
	s := Stream{
		Label: "scenario", Labels: []string{"low"}, Sublabel: "group", Sublabels: []string{"", "=male"},
		Keys: []string{"age"}, Values: []string{"f"},
		Rows: func(emit func(Row) error) error {
			return emit(Row{Sublabel: 1, Keys: []int{3}, Values: []float64{0.5}})
		},
	}
	if text := written(t, s.WriteCSV); text != "scenario,group,age,f\nlow,'=male,3,0.5\n" {
		t.Errorf("the CSV is %q", text)
	}
	type row struct {
		Group string  `parquet:"group"`
		Age   int32   `parquet:"age"`
		F     float64 `parquet:"f"`
	}
	file := []byte(written(t, s.WriteParquet))
	back, err := parquet.Read[row](bytes.NewReader(file), int64(len(file)))
	if err != nil || !slices.Equal(back, []row{{"=male", 3, 0.5}}) {
		t.Errorf("read back %v, %v", back, err)
	}
}

func TestStream(t *testing.T) {
	const rows = 1500
	s := Stream{Label: "scenario", Labels: []string{"low", "=high"}, Keys: []string{"year"},
		Values: []string{"ssb", "catch"},
		Rows: func(emit func(Row) error) (err error) {
			for i := 0; i < rows && err == nil; i++ {
				err = emit(Row{Label: i % 2, Keys: []int{2000 + i}, Values: []float64{float64(i) / 4, 7}})
			}
			return err
		}}
	text := written(t, s.WriteCSV)
	if !strings.HasPrefix(text, "scenario,year,ssb,catch\nlow,2000,0,7\n'=high,2001,0.25,7\n") ||
		strings.Count(text, "\n") != rows+1 {
		t.Errorf("the CSV starts %.80q", text)
	}
	type row struct {
		Scenario string  `parquet:"scenario"`
		Year     int32   `parquet:"year"`
		SSB      float64 `parquet:"ssb"`
		Catch    float64 `parquet:"catch"`
	}
	file := []byte(written(t, s.WriteParquet))
	back, err := parquet.Read[row](bytes.NewReader(file), int64(len(file)))
	if err != nil || len(back) != rows || back[rows-1] != (row{"=high", 3499, 374.75, 7}) {
		t.Errorf("read back %d rows, %v", len(back), err)
	}
	if string(file) != written(t, s.WriteParquet) {
		t.Error("the bytes differ from one writing to the next")
	}
}
