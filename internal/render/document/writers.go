package document

// This file has what a format's writer in another package needs to know of a document.

// Words are the language of a document, and the phrases that a writer adds to it.
type Words struct {
	Language      string // a BCP 47 tag
	Figure, Table string // before a caption's number
	Continued     string // over a later part of a table that is split by columns
	Appendix      string
	InAppendix    string // a format, with %s for the titles of the parts that stand there
}

// Words gives the document's language and phrases.
func (d Document) Words() Words {
	book := d.Language
	// Word checks spelling by region. The French is Canada's.
	regional := map[string]string{"en": "en-GB", "fr": "fr-CA", "es": "es-ES"}
	return Words{
		Language:   regional[book.Code()],
		Figure:     book.Say("Figure"),
		Table:      book.Say("Table"),
		Continued:  book.Say("The table continues with more columns."),
		Appendix:   book.Say("Appendix"),
		InAppendix: book.Say("In the appendix: %s."),
	}
}

// OneLine puts text on one line, without control characters.
func OneLine(s string) string { return oneLine(s) }

// Displayed gives a column's cells with the text that readers see, and says whether the column holds numbers.
func (t Table) Displayed(column int) (cells []Cell, numeric bool) {
	numeric = t.numeric(column)
	for _, row := range t.Rows {
		cell := row[column]
		cell.Text = cell.displayText(numeric)
		cells = append(cells, cell)
	}
	return cells, numeric
}

// An Element is a part of parsed Prose.
type Element = element

// Elements parses the prose.
func (p Prose) Elements() []Element { return p.parse() }

// Tag is the element's name in HTML, with "h" for every heading. It is empty for text.
func (e element) Tag() string { return e.tag }

// Text is that of text and code, the address of a link, or the alignment of a cell.
func (e element) Text() string { return e.text }

// Number is the level of a heading, or the start of a list.
func (e element) Number() int { return e.number }

// Children are the elements within it.
func (e element) Children() []Element { return e.children }
