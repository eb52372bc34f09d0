package document

import (
	"cmp"
	"io"
	"path"

	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// GridPictures gives an SVG file in the folder for each table that is a grid. PNG and PDF are not offered, since their
// font has no ✓ or ✗.
func (d Document) GridPictures(folder string) (files []outdir.File) {
	var names outdir.Names
	for _, t := range d.Tables() {
		if t.Grid {
			files = append(files, outdir.File{
				Name:  path.Join(folder, names.For(cmp.Or(t.Name, t.Title))+".svg"),
				Write: func(w io.Writer) error { return t.picture().Draw(figure.Wide).WriteSVG(w) },
			})
		}
	}
	return files
}

func (t Table) picture() figure.Table {
	picture := figure.Table{Title: t.Title, Note: t.Note, Columns: t.Columns}
	for _, row := range t.Rows {
		cells := make([]figure.TableCell, len(row))
		for i, c := range row {
			cells[i] = figure.TableCell{
				Text: c.displayText(t.numeric(i)) + " " + c.Aside, Below: c.Below,
				Bold: c.Tone != Neutral, Fill: c.Shade.colour(),
			}
		}
		picture.Rows = append(picture.Rows, cells)
	}
	return picture
}
