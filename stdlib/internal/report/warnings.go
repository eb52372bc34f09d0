package report

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/phrase"
)

// warningsOf gives a notice for each sort of warning. Other warnings of that sort follow it, merged by cause.
// Only their headings can be translated: the details were written when the warnings were raised.
func warningsOf(book phrase.Book, diags hcl.Diagnostics) (blocks []document.Block) {
	var summaries []string
	details := map[string][]string{}
	for _, diag := range display.MergeWarnings(diags) {
		if diag.Severity != hcl.DiagWarning || slices.Contains(details[diag.Summary], diag.Detail) {
			continue
		}
		if details[diag.Summary] == nil {
			summaries = append(summaries, diag.Summary)
		}
		details[diag.Summary] = append(details[diag.Summary], diag.Detail)
	}
	for _, summary := range summaries {
		text := book.Rephrase(summary) + ". " + book.Untranslated(details[summary][0])
		blocks = append(blocks, document.Notice{Tone: document.Caution, Text: text})
		for _, detail := range details[summary][1:] {
			blocks = append(blocks, document.Paragraph(book.Untranslated(detail)))
		}
	}
	return blocks
}
