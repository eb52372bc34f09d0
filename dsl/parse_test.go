package dsl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/stockplan/stockplan/internal/input/text"
)

func printed(file *File, diags hcl.Diagnostics) string {
	var out strings.Builder
	WriteDiagnostics(&out, diags, map[string]*File{file.Name: file}, false)
	return out.String()
}

func inBlock(line string) []byte { return []byte("locals {\n  " + line + "\n  last = 1\n}\n") }

var typosAndRemedies = map[string]string{
	"x = 71,970":              "Write 71970 (or 71.970",
	"x = 1,234,000":           "Write 1234000.",
	"x = 0,2":                 "Write 0.2.",
	"x = { mean = 71,970 }":   "Write 71970",
	"x = [1,050]":             "Write 1050",
	"x = [0,05]":              "Write 0.05.",
	"x = [71,970]":            "Warning: Comma in a number",
	"x = max(71,970, 3)":      "Warning: Comma in a number",
	"x = [0,2, 0,5]":          "Write 0.2.",
	"x = 71_970":              "Write 71970.",
	"x = 71 970":              "Write 71970,",
	"x = [12 000]":            "Write 12000,",
	"x = 71\u00a0970":         "Write 71970.",
	"x = 1.234.567":           "Write 1234567.",
	"x = [0.1 0.2]":           "[0.1, 0.2]",
	"x = 007":                 "Leading zero",
	"x = .5":                  "Write 0.5.",
	"x = [1, .05]":            "Write 0.05.",
	"x = -.5":                 "Write 0.5.",
	"x = 5.":                  "Write 5 or 5.0.",
	"x = [5., 6]":             "Write 5 or 5.0.",
	"x = +1":                  "Write 1.",
	"x = [7, 8+]":             "plus_group",
	"x = 20%":                 "Write 0.2 for 20%",
	"x = [7 %, 8]":            "Write 0.07 for 7%",
	"x = 2**3":                "Write pow(2, 3).",
	"x = 2^3":                 "Write pow(2, 3).",
	"x = local.a^2":           "Write pow(base, exponent).",
	"x = a- 1":                "Write a - 1.",
	"x = 1:4":                 "seq(1, 4)",
	"x = [1..4]":              "seq(1, 4)",
	"x <- 4":                  "x = ",
	"x = table.a$b":           "a.b",
	"x = a & b":               "Write &&.",
	"x = “cod”":               "Curly quotes",
	`x = "cod”`:               "Curly quotes",
	"x = <<-END ":             "not even a space",
	"x = 'cod'":               "double quotes",
	`x = "C:\data\cod.csv"`:   `"C:/data/cod.csv"`,
	`x = "C:\Users\me.csv"`:   `"C:/Users/me.csv"`,
	`x = "new\"`:              `"new/"`,
	"x = −1":                  "minus sign (U+2212). Write - instead.",
	"x = 3 – 1":               "en dash (U+2013)",
	"x =\u00a01":              "non-breaking space (U+00A0)",
	"x\u200d = 1":             "zero-width joiner (U+200D)",
	"x \"a\u200b\" {}":        "zero-width space (U+200B)",
	"x = \ufeff1":             "byte-order mark",
	"x = \x1b[31m":            "control character (U+001B)",
	"x = { k = 1, k = 2 }":    `The key "k" is already given`,
	`x = { 1 = 1, "1" = 2 }`:  `The key "1" is already given`,
	"x = 1e999999999":         "Number out of range",
	`x = "${1e-100000}"`:      "Number out of range",
	"x: 1":                    "one equals sign: x = ",
	"x == 1":                  "one equals sign: x = ",
	"x = =1+2":                "Remove this one",
	"x =":                     "must start on this line",
	"x = 2000 t":              "no unit or suffix. Write 2000;",
	"x = 5L":                  "Write 5;",
	"x = f(mean = 1, cv = 2)": "({ mean = ... })",
	"x = seq(1, 5, by = 2)":   "by position",
	"x = if (a) 1 else 2":     "condition ? value_if_true",
	"x = [1, 2":               "This [ is still open on line 3",
	"x = f({ a = 1 }":         "Close it with ).",
	"x 'cod' {}":              "double quotes",
	"x = \x00":                "NUL",
}

func TestEachTypoGetsOneMessageWithItsRemedy(t *testing.T) {
	for line, want := range typosAndRemedies {
		got := printed(Parse("plan.hcl", inBlock(line)))
		if !strings.Contains(got, want) || strings.Count(got, "plan.hcl:") != 1 ||
			!strings.Contains(got, "plan.hcl:2\n") {
			t.Errorf("%s: want %q in\n%s", line, want, got)
		}
	}
}

func TestValidLinesGetNoMessage(t *testing.T) {
	for _, line := range []string{
		"x = [1,2,3]", "x = [0,100]", "x = [1200,800,600]", "x = [0.1,0.25, 0.3]", "x = [1990,2020]", "x = seq(1,100)",
		"between = [50,200]", "x = 7 % 2", "x = a ? 1:4",
		"x = { (k) = 1, k = 2 }", `x = "« cod »\u00a0 \\"`, "# “quoted” 71,970", "x = 0e999", "année = 1",
		"x = [" + strings.Repeat("-1, ", 5000) + "]",
	} {
		if file, diags := Parse("plan.hcl", inBlock(line)); len(diags) > 0 || file.Body == nil {
			t.Errorf("%.40s:\n%s", line, printed(file, diags))
		}
	}
}

func TestEncodings(t *testing.T) {
	const want = "# é\ntitle = \"Morue à l’est\"\n"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(want)
	for _, raw := range []string{
		"\ufeff" + want, wide, wide[2:], "# \xe9\r\ntitle = \"Morue \xe0 l\x92est\"\r\n",
		strings.ReplaceAll(want, "\n", "\r"),
	} {
		file, diags := Parse("plan.hcl", []byte(raw))
		if len(diags) > 0 || string(file.Text) != want || len(file.Body.Attributes) != 1 {
			t.Errorf("%q: got %q, %v", raw, file.Text, diags)
		}
	}
}

func TestLimits(t *testing.T) {
	const n = 3000
	for name, source := range map[string]string{
		"brackets":     strings.Repeat("(", n),
		"false closes": strings.Repeat("(]", n),
		"templates":    strings.Repeat(`"${`, n),
		"directives":   `"` + strings.Repeat("%{if a}", n),
		"signs":        strings.Repeat("-", n) + "1",
		"sums":         strings.Repeat("f(1, 2) + ", n) + "1",
		"conditions":   strings.Repeat("a ? 1 : ", n) + "1",
		"indices":      "a" + strings.Repeat("[b]", n),
		"digits":       strings.Repeat("1", n),
		"size":         strings.Repeat(" ", MaxFileBytes+1),
	} {
		expr, file, diags := ParseExpression("--var", source)
		if got := printed(file, diags); expr != nil || !strings.Contains(got, "The limit on") || len(got) > 600 {
			t.Errorf("%s: %.700s", name, got)
		}
	}
}

func TestDiagnosticsAreMarkedSortedMergedAndBounded(t *testing.T) {
	file, _ := Parse("plan.hcl", []byte("a = 1\n\tété = \"\x1b\" + bad\n"))
	late := errorAt(file.Body.Attributes["été"].Expr.Variables()[0].SourceRange(), "Unknown\nname", "One.\nTwo\a.")
	early := &hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: "Early", Subject: &file.Body.Attributes["a"].NameRange}
	want := `Warning: Early
  plan.hcl:1
  1 | a = 1
    | ^

Error: Unknown\nname
  plan.hcl:2
  2 |   été = "\u001b" + bad
    |                    ^^^
  One.
  Two\u0007.

`
	if got := printed(file, hcl.Diagnostics{late, early, late}); got != want {
		t.Errorf("got\n%s", got)
	}
	many := hcl.Diagnostics{late}
	for i := range 1000 {
		many = append(many, &hcl.Diagnostic{
			Severity: hcl.DiagWarning, Summary: fmt.Sprint(i), Detail: strings.Repeat("\x01", 9999),
		})
	}
	if got := printed(file, many); len(got) > 5000 || !strings.Contains(got, "Error:") ||
		!strings.Contains(got, "more.") {
		t.Errorf("%d bytes: %.300s", len(got), got)
	}
}

func TestFormat(t *testing.T) {
	got, _, diags := Format("plan.hcl", []byte("\ufefflocals {\r\nx=[1,2] # kept\r\n\r\nlong=[71,970,000.5]\r\n}"))
	if got != nil || !diags.HasErrors() {
		t.Errorf("a plan with an error was formatted: %s", got)
	}
	got, _, diags = Format("plan.hcl", []byte("\ufefflocals {\r\nx=[1,2] # kept\r\n\r\nlong=[71,970]\r\n}"))
	if want := "locals {\n  x = [1, 2] # kept\n\n  long = [71,970]\n}\n"; string(got) != want || len(diags) != 1 {
		t.Errorf("got %q, %v", got, diags)
	}
}

func FuzzParse(f *testing.F) {
	for line := range typosAndRemedies {
		f.Add(inBlock(line))
	}
	f.Add(inBlock("x = <<-END\n  %{for a in b}${a.*.c[0]}%{endfor}\n  END\ny = {for k, v in z : k => v... if !k}"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		formatted, file, diags := Format("plan.hcl", raw)
		message := strings.ReplaceAll(printed(file, diags), "\n", "")
		if len(message) > 5000 || text.Printable(message) != message {
			t.Errorf("unsafe message %q", message)
		}
		if file.Body == nil && !diags.HasErrors() {
			t.Error("refused without an error")
		}
		if again, diags := Parse("plan.hcl", formatted); diags.HasErrors() {
			t.Errorf("formatting broke the plan: %s", printed(again, diags))
		}
		ParseExpression("--var", string(raw))
	})
}

func TestLFSPointerIsNamed(t *testing.T) {
	got := printed(Parse("plan.hcl", []byte("version https://git-lfs.github.com/spec/v1\nsize 12\n")))
	if !strings.Contains(got, "git lfs pull") {
		t.Error(got)
	}
}
