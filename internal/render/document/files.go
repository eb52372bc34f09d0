package document

import (
	"cmp"
	"io"
	"path"

	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// An ImageFormat is a kind of figure file, named by its extension.
type ImageFormat string

// The formats.
const (
	SVG ImageFormat = "svg"
	PNG ImageFormat = "png"
	PDF ImageFormat = "pdf"
)

// FigureFiles gives a file in the folder for each figure, in reading order.
func (d Document) FigureFiles(folder string, format ImageFormat) []outdir.File {
	write := map[ImageFormat]func(*figure.Drawing, io.Writer) error{
		SVG: (*figure.Drawing).WriteSVG, PNG: (*figure.Drawing).WritePNG, PDF: (*figure.Drawing).WritePDF,
	}[format]
	var names outdir.Names
	var files []outdir.File
	for _, f := range collect[Figure](d) {
		files = append(files, outdir.File{
			Name:  path.Join(folder, names.For(cmp.Or(f.Name, f.Title))+"."+string(format)),
			Write: func(w io.Writer) error { return write(f.DrawTitled(figure.Wide), w) },
		})
	}
	return files
}

// TableFiles gives a CSV file in the folder for each table.
func TableFiles(folder string, tables []Table) []outdir.File {
	var names outdir.Names
	var files []outdir.File
	for _, t := range tables {
		name := names.For(cmp.Or(t.Name, t.Title)) + ".csv"
		files = append(files, outdir.File{Name: path.Join(folder, name), Write: t.WriteCSV})
	}
	return files
}
