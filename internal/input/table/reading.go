package table

// A Reading is the account of how a file was read.
type Reading struct {
	Format     string // "delimited text", "workbook" or "Lowestoft"
	Encoding   string // of a text file
	Delimiter  byte   // ' ' for runs of blanks, '\n' in a file of one column, 0 in other formats
	HeaderRows []int  // empty if there is no header
	HiddenRows []int  // rows of data that a workbook does not show
	LeftOut    []Omission
	// Pinned are the options with which the file reads the same under Strict.
	Pinned Options
}

// An Omission is a row that is neither header nor data.
type Omission struct {
	Row    int
	Text   string // the start of the row
	Reason string // such as "a title"
}
