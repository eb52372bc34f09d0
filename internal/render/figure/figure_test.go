package figure

import (
	"bytes"
	"encoding/xml"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func curve(n int, f func(i float64) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = f(float64(i))
	}
	return values
}

func fans(panels int) Figure {
	f := Figure{Title: "Morue du golfe: Benoît, Cerviño, Łódź", X: Years(), Y: Amount("Biomasse féconde (t)")}
	years := curve(40, func(i float64) float64 { return 2023 + i })
	for p := range panels {
		level := func(k float64) []float64 {
			return curve(40, func(i float64) float64 { return 3e4 + k*7e4*(1-math.Exp(-i/float64(5+3*p))) })
		}
		f.Panels = append(f.Panels, Panel{Title: fmt.Sprint("scénario/", p), Note: "Recovers in 2031", Marks: []Mark{
			Band{Label: "90% of outcomes", X: years, Low: level(0.5), High: level(1.8)},
			Band{Label: "50%", X: years, Low: level(0.8), High: level(1.3), Inner: true},
			Line{
				Label: "Single trajectories", X: years, Y: curve(40, func(i float64) float64 {
					return 9e4 + 9e4*math.Sin(i)
				}), Style: Style{Colour: Grey}, Weight: Faint,
			},
			Line{Label: "Median", X: years, Y: level(1)},
			Level{"Target", 81813, Style{Green, Dashed}},
			Upright{"Recovery year", 2031, Style{Ink, Dotted}},
		}})
	}
	return f
}

func medley() Figure {
	x := curve(12, func(i float64) float64 { return i })
	wave := curve(12, math.Sin)
	return Figure{Title: "Every mark", X: Axis{Label: "x", Free: true}, Y: Axis{Label: "y", Free: true},
		Panels: []Panel{
			{Title: "Bars", Marks: []Mark{Zone{"Zone", "Zone", 0, 4, Orange}, Bars{Label: "Bars", X: x, Y: wave}}},
			{
				Title: "Points",
				Marks: []Mark{Points{
					Label: "Points", X: x, Y: wave,
					Names: strings.Fields("one two three four five six seven eight nine ten"),
				}},
			},
			{
				Title: "Bubbles",
				Marks: []Mark{Bubbles{
					Positive: "Above", Negative: "Below", X: x, Y: curve(12, func(i float64) float64 {
						return math.Mod(i, 3)
					}), Size: wave,
				}},
			},
		}}
}

func render(t *testing.T, write func(io.Writer) error) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestSameBytesEveryTime(t *testing.T) {
	for name, f := range map[string]Figure{"fans": fans(4), "medley": medley()} {
		a := f.DrawTitled(Wide)
		b := f.DrawTitled(Wide)
		for format, writers := range map[string][2]func(io.Writer) error{
			"svg": {a.WriteSVG, b.WriteSVG}, "png": {a.WritePNG, b.WritePNG}, "pdf": {a.WritePDF, b.WritePDF},
		} {
			if !bytes.Equal(render(t, writers[0]), render(t, writers[1])) {
				t.Errorf("%s.%s differs from one drawing to the next", name, format)
			}
		}
	}
}

func TestPDFKeepsAccents(t *testing.T) {
	reader, err := exec.LookPath("pdftotext")
	if err != nil {
		t.Skip("pdftotext is not installed")
	}
	path := filepath.Join(t.TempDir(), "f.pdf")
	if err := os.WriteFile(path, render(t, fans(1).DrawTitled(Wide).WritePDF), 0o644); err != nil {
		t.Fatal(err)
	}
	got, err := exec.Command(reader, path, "-").Output()
	if err != nil || !bytes.Contains(got, []byte("Benoît, Cerviño, Łódź")) {
		t.Errorf("read back %q, %v", got, err)
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	const label = `</text><script>alert("é & è")</script>`
	f := Figure{Title: label, Panels: []Panel{{Marks: []Mark{Line{Label: "e\u0301\x00\x1b" + label}}}}}
	var texts []string
	decoder := xml.NewDecoder(bytes.NewReader(render(t, f.DrawTitled(Wide).WriteSVG)))
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			texts = append(texts, string(data))
		}
	}
	if !slices.Contains(texts, label) || !slices.Contains(texts, "é "+label) {
		t.Errorf("texts are %q", texts)
	}
}

func TestAxisLabels(t *testing.T) {
	for _, c := range []struct {
		axis      Axis
		low, high float64
		want      string
	}{
		{Years(), 2023, 2025, "2023 2024 2025"},
		{Years(), 2023, 2023, "2022 2023 2024"},
		{Amount(""), 3e4, 1.6e6, "0 500,000 1,000,000 1,500,000"},
		{Axis{}, -0.3, 0.31, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3"},
		{Axis{Format: Chance}, 0.2, 0.3, "0% 20% 40% 60% 80% 100%"},
	} {
		var labels []string
		for _, tick := range c.axis.horizontal(span{c.low, c.high, true}, 280).ticks {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%g to %g: got %s, want %s", c.low, c.high, got, c.want)
		}
	}
}

func TestPanelsShareAScale(t *testing.T) {
	g := fans(5).grid(Wide)
	for _, s := range g.ys {
		if s.low != 0 || s.high != g.ys[0].high {
			t.Errorf("a panel runs from %g to %g, and the first to %g", s.low, s.high, g.ys[0].high)
		}
	}
}

func arbitraryFigure(t *rapid.T) Figure {
	words := rapid.OneOf(rapid.StringMatching(`([A-Zé_a-z/]{1,30} ){0,6}`), rapid.String())
	size := rapid.SampledFrom([]float64{0, 1e-300, 1e-9, 1, 1e3, 1e9, 1e20, 1e305}).Draw(t, "size")
	values := rapid.SliceOfN(
		rapid.OneOf(rapid.Float64Range(-size, size), rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), 0})), 0, 8)
	axis := func() Axis {
		return Axis{
			Label: words.Draw(t, "axis"), Format: Format(rapid.IntRange(0, 2).Draw(t, "format")),
			Zero: rapid.Bool().Draw(t, "zero"), Free: rapid.Bool().Draw(t, "free"),
		}
	}
	f := Figure{Title: words.Draw(t, "title"), X: axis(), Y: axis()}
	for range rapid.IntRange(0, 8).Draw(t, "panels") {
		x := values.Draw(t, "x")
		y := values.Draw(t, "y")
		z := values.Draw(t, "z")
		label := words.Draw(t, "label")
		f.Panels = append(f.Panels, Panel{words.Draw(t, "panel"), words.Draw(t, "note"), []Mark{
			Line{Label: label, X: x, Y: y}, Band{X: x, Low: y, High: z}, Bars{X: x, Y: y}, Bubbles{X: x, Y: y, Size: z},
			Points{X: x, Y: y, Names: []string{label, label, label}},
		}})
	}
	return f
}

func TestNoTextOverlapsOrLeavesTheDrawing(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		flag.Set("rapid.seed", "1")
	}
	rapid.Check(t, func(t *rapid.T) {
		d := arbitraryFigure(t).DrawTitled(rapid.SampledFrom([]float64{Wide, Narrow}).Draw(t, "width"))
		var boxes []box
		for _, text := range d.texts {
			b := text.box()
			if !(box{0, 0, d.width, d.height}).contains(b) {
				t.Fatalf("%q leaves the drawing", text.content)
			}
			if i := slices.IndexFunc(boxes, b.overlaps); i >= 0 {
				t.Fatalf("%q overlaps %q", text.content, d.texts[i].content)
			}
			boxes = append(boxes, b)
		}
		for _, s := range d.shapes {
			for _, step := range s.path {
				if !finite(float64(step.Pos.X + step.Pos.Y + step.Radius)) {
					t.Fatalf("a path goes to %v", step)
				}
			}
		}
	})
}

func BenchmarkSVG(b *testing.B) {
	f := fans(12)
	for b.Loop() {
		f.Draw(Wide).WriteSVG(io.Discard)
	}
}
