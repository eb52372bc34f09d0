package docx

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
)

// splitOffFolded takes out the folded sections, since paper cannot fold them. Each keeps the headings that it stood
// under. A section that loses some of its parts says where they are, and one that loses all goes with them.
func splitOffFolded(blocks []document.Block, words document.Words, outermost bool) (kept, folded []document.Block) {
	var movedTitles []string
	for _, block := range blocks {
		section, ok := block.(document.Section)
		if !ok {
			kept = append(kept, block)
			continue
		}
		if isAllFolded(section) {
			folded = append(folded, section)
			movedTitles = append(movedTitles, section.Title)
			continue
		}
		keptWithin, foldedWithin := splitOffFolded(section.Blocks, words, false)
		kept = append(kept, document.Section{Title: section.Title, Blocks: keptWithin})
		if len(foldedWithin) > 0 {
			folded = append(folded, document.Section{Title: section.Title, Blocks: foldedWithin})
		}
	}
	if len(movedTitles) > 0 && !outermost {
		kept = append(kept, document.Paragraph(fmt.Sprintf(words.InAppendix, strings.Join(movedTitles, "; "))))
	}
	return kept, folded
}

func isAllFolded(s document.Section) bool {
	if s.Folded {
		return true
	}
	for _, block := range s.Blocks {
		inner, ok := block.(document.Section)
		if !ok || !isAllFolded(inner) {
			return false
		}
	}
	return len(s.Blocks) > 0
}

func (w *writer) appendix(blocks []document.Block) {
	if len(blocks) == 0 {
		return
	}
	if w.leadIn.Len() > 0 {
		w.place(w.landscape, "")
	}
	w.leadIn.WriteString(w.paragraph(heading(1), "<w:pageBreakBefore/>", w.runs(w.words.Appendix, format{})))
	w.depth = 1
	w.blocks(blocks)
}
