package properties

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/docx"
)

func addCheck(g *generator) {
	if !g.chance(0.3) {
		return
	}
	ssb := fmt.Sprintf("median(%s.ssb[%d])", g.anyProjection().reference, g.until)
	g.declare(newBlock("check").
		set("condition", ssb+" > "+number(g.near(g.stock.typicalSSB))).
		set("message", `"SSB must end above its limit."`))
}

// addReport adds a report, which a diff rehearses and a lock leaves out.
func addReport(g *generator) {
	if g.modelled || !g.chance(0.05) {
		return
	}
	content := []*block{
		newBlock("text").set("markdown", `"These data are illustrative."`),
		newBlock("figure").set("show", `"ssb"`).set("from", whole(g.until-10)),
		newBlock("table").set("show", `"scenarios"`),
		newBlock("table").set("title", `"Options"`).set("row_title", `"Option"`).
			set("value", "{ low = { tac = 500, risk = 0.1 }, high = { tac = 3300, risk = 0.4 } }").
			nest(labelled("column", "tac").set("title", `"TAC"`).set("unit", `"t"`).set("decimals", "-2"),
				labelled("column", "risk").set("percent", "true").set("digits", "2")),
		newBlock("include").set("part", `"findings"`),
	}
	section := labelled("section", "Details").nest(content...)
	report := newBlock("report")
	if g.chance(0.5) {
		report.set("formats", `["html", "docx"]`).set("template", quoted(templateFile))
		g.tables[templateFile] = wordTemplate()
	}
	if g.chance(0.5) {
		report.set("language", quoted([]string{"fr", "es"}[g.IntN(2)])).
			set("terms", `{ SSB = "SB" }`).set("rename", `{ Details = "Annex" }`)
	}
	g.add(report.nest(content...).nest(section, newBlock("trajectories")))
}

const templateFile = "house.docx"

// wordTemplate gives a Word file. Any will do.
func wordTemplate() string {
	var file strings.Builder
	if err := docx.Write(&file, document.Document{Title: "House style"}, nil); err != nil {
		panic(err)
	}
	return file.String()
}
