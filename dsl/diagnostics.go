package dsl

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	maxDiagnostics  = 20
	maxMessageBytes = 4500 // of all diagnostics together
	maxDetailBytes  = 1500
	snippetBytes    = 120 // of a source line
)

// WriteDiagnostics prints diagnostics in the order of their positions, each with its source line
// if files, keyed by name, has it. Repeats are merged. The whole stays under 5 kB: when some must
// be left out, warnings go first.
func WriteDiagnostics(w io.Writer, diags hcl.Diagnostics, files map[string]*File, colour bool) error {
	diags = slices.DeleteFunc(slices.Clone(diags), func(d *hcl.Diagnostic) bool { return d == nil })
	slices.SortFunc(diags, func(a, b *hcl.Diagnostic) int {
		return cmp.Or(byPosition(a, b), cmp.Compare(a.Severity, b.Severity))
	})
	diags = slices.CompactFunc(diags, func(a, b *hcl.Diagnostic) bool { return byPosition(a, b) == 0 })
	slices.SortStableFunc(diags, func(a, b *hcl.Diagnostic) int { return cmp.Compare(a.Severity, b.Severity) })

	style := diagnosticStyle{files, colour}
	var shown, size int
	for shown < min(len(diags), maxDiagnostics) {
		size += len(style.render(diags[shown]))
		if size > maxMessageBytes && shown > 0 {
			break
		}
		shown++
	}
	slices.SortStableFunc(diags[:shown], byPosition)
	var out strings.Builder
	for _, diag := range diags[:shown] {
		out.WriteString(style.render(diag))
	}
	if shown < len(diags) {
		// "At least", because parsing and compiling stop after a fixed number of errors.
		fmt.Fprintf(&out, "… and at least %d more.\n", len(diags)-shown)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func byPosition(a, b *hcl.Diagnostic) int {
	p := cmp.Or(a.Subject, &hcl.Range{})
	q := cmp.Or(b.Subject, &hcl.Range{})
	return cmp.Or(cmp.Compare(p.Filename, q.Filename), cmp.Compare(p.Start.Line, q.Start.Line),
		cmp.Compare(p.Start.Byte, q.Start.Byte),
		cmp.Compare(a.Summary, b.Summary), cmp.Compare(a.Detail, b.Detail))
}

type diagnosticStyle struct {
	files  map[string]*File
	colour bool
}

// paint colours words with an ANSI code, if colour is on.
func (s diagnosticStyle) paint(code, words string) string {
	if !s.colour {
		return words
	}
	return "\x1b[" + code + "m" + words + "\x1b[0m"
}

func (s diagnosticStyle) render(diag *hcl.Diagnostic) string {
	const bold, faint, red, yellow = "1", "2", "1;31", "1;33"
	label, tint := "Error:", red
	if diag.Severity == hcl.DiagWarning {
		label, tint = "Warning:", yellow
	}
	safe := func(s string, size int) string { return text.Clip(text.Printable(text.Clip(s, 2*size)), size) }
	var out strings.Builder
	fmt.Fprintf(&out, "%s %s\n", s.paint(tint, label), s.paint(bold, safe(diag.Summary, 300)))
	if at := diag.Subject; at != nil && at.Filename != "" {
		place := safe(at.Filename, 300)
		if at.Start.Line > 0 {
			place += fmt.Sprintf(":%d", at.Start.Line)
		}
		fmt.Fprintf(&out, "  %s\n", place)
		if before, marked, after := snippet(s.files[at.Filename], *at); before+marked+after != "" {
			number := fmt.Sprint(at.Start.Line)
			marks := strings.Repeat("^", max(1, utf8.RuneCountInString(marked)))
			fmt.Fprintf(&out, "  %s %s\n", s.paint(faint, number+" |"), strings.TrimRight(before+marked+after, " "))
			fmt.Fprintf(&out, "  %s %*s%s\n", s.paint(faint, strings.Repeat(" ", len(number))+" |"),
				utf8.RuneCountInString(before), "", s.paint(tint, marks))
		}
	}
	// Every line is indented, so that a user's text cannot look like the first line of a diagnostic.
	var detail strings.Builder
	for line := range strings.Lines(text.Clip(diag.Detail, 2*maxDetailBytes)) {
		detail.WriteString(strings.TrimRight("  "+text.Printable(strings.TrimSuffix(line, "\n")), " ") + "\n")
	}
	if detail.Len() > 0 {
		out.WriteString(text.Clip(strings.TrimSuffix(detail.String(), "\n"), maxDetailBytes) + "\n")
	}
	return out.String() + "\n"
}

// snippet gives the line on which a range starts, as the text before, in and after the range. It is cut to about
// snippetBytes, and control characters are escaped.
func snippet(file *File, at hcl.Range) (before, marked, after string) {
	if file == nil || at.Start.Line < 1 || at.Start.Byte < 0 || at.Start.Byte > len(file.Text) {
		return "", "", ""
	}
	show := func(part []byte) string { return text.Printable(strings.ReplaceAll(string(part), "\t", "  ")) }
	head := file.Text[:at.Start.Byte]
	head = head[bytes.LastIndexByte(head, '\n')+1:]
	tail, _, _ := bytes.Cut(file.Text[at.Start.Byte:], []byte("\n"))
	tail = tail[:min(len(tail), 2*snippetBytes)]
	end := min(max(at.End.Byte-at.Start.Byte, 0), len(tail))

	before = show(head[max(0, len(head)-2*snippetBytes):])
	if most := snippetBytes * 2 / 3; len(before) > most {
		before = "…" + strings.ToValidUTF8(before[len(before)-most:], "")
	}
	marked = show(tail[:end])
	room := snippetBytes - len(before)
	if len(marked) > room {
		return before, text.Clip(marked, room), ""
	}
	return before, marked, text.Clip(show(tail[end:]), room-len(marked))
}

// errorAt makes an error at a place.
func errorAt(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	detail := fmt.Sprintf(format, args...)
	return &hcl.Diagnostic{Severity: hcl.DiagError, Summary: summary, Detail: detail, Subject: &at}
}

// oneError makes a list of one error.
func oneError(at hcl.Range, summary, format string, args ...any) hcl.Diagnostics {
	return hcl.Diagnostics{errorAt(at, summary, format, args...)}
}
