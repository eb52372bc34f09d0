package docx

import (
	"fmt"
	"strings"
)

const (
	listLevels = 9   // as many as Word has
	listIndent = 360 // twips for each level
)

// lists are the document's bullets and numbers. There are two definitions, firstID for bullets and the next for
// numbers. All bulleted lists are one instance, and each numbered list is its own, so that it counts afresh.
type lists struct {
	firstID  int // above those of the template
	restarts []restart
}

type restart struct{ level, from int }

func (l *lists) bulleted() (id int) { return l.firstID }

func (l *lists) numbered(level, from int) (id int) {
	l.restarts = append(l.restarts, restart{min(level, listLevels-1), from})
	return l.firstID + len(l.restarts)
}

func itemProperties(id, level int) string {
	return fmt.Sprintf(`<w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr>`, min(level, listLevels-1), id)
}

func (l *lists) definitions() string {
	bullet := func(level int) string { return []string{"•", "–"}[level%2] }
	number := func(level int) string { return fmt.Sprintf("%%%d.", level+1) }
	return listDefinition(l.firstID, "bullet", bullet) + listDefinition(l.firstID+1, "decimal", number)
}

func listDefinition(id int, kind string, marker func(level int) string) string {
	var levels strings.Builder
	for level := range listLevels {
		fmt.Fprintf(&levels, `<w:lvl w:ilvl="%d"><w:start w:val="1"/><w:numFmt w:val="%s"/><w:lvlText w:val="%s"/>`+
			`<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="%d" w:hanging="%d"/></w:pPr></w:lvl>`,
			level, kind, marker(level), (level+1)*listIndent, listIndent)
	}
	return fmt.Sprintf(`<w:abstractNum %s w:abstractNumId="%d"><w:multiLevelType w:val="multilevel"/>%s`+
		`</w:abstractNum>`, wordNamespace, id, &levels)
}

func (l *lists) instances() string {
	const instance = `<w:num %s w:numId="%d"><w:abstractNumId w:val="%d"/>%s</w:num>`
	var all strings.Builder
	fmt.Fprintf(&all, instance, wordNamespace, l.firstID, l.firstID, "")
	for i, r := range l.restarts {
		start := fmt.Sprintf(`<w:lvlOverride w:ilvl="%d"><w:startOverride w:val="%d"/></w:lvlOverride>`,
			r.level, r.from)
		fmt.Fprintf(&all, instance, wordNamespace, l.firstID+1+i, l.firstID+1, start)
	}
	return all.String()
}

// numberingPart adds the lists to those of the template. Every definition must stand before every instance.
func (w *writer) numberingPart() string {
	own := w.template.numbering
	if len(own.children) == 0 {
		return root("numbering", w.lists.definitions()+w.lists.instances())
	}
	instances := own.before("num", "numIdMacAtCleanup")
	end := own.before("numIdMacAtCleanup")
	return own.text[:instances] + w.lists.definitions() + own.text[instances:end] + w.lists.instances() + own.text[end:]
}
