package stdlib

import (
	"context"
	"io"
	"path"
	"runtime"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/outdir"
)

// WriteReports writes the reports of a run that had no errors into a folder, and gives the names of the files within
// it. If it fails or is cancelled, it leaves the folder's files as they were.
func WriteReports(ctx context.Context, run *eval.Run, folder string, origin Provenance) (written []string, err error) {
	var names outdir.Names
	var files []outdir.File
	for _, block := range run.Instances("report") {
		if r, ok := eval.Native[*report](block); ok {
			files = append(files, r.files(ctx, names.For(block.Node.Label), origin.frame(r.document, run))...)
		}
	}
	for _, f := range files {
		written = append(written, f.Name)
	}
	return written, outdir.Write(ctx, folder, runtime.GOMAXPROCS(0), files...)
}

// files names a report's main files after it, and puts the rest in a folder of that name.
func (r *report) files(ctx context.Context, name string, d document.Document) (files []outdir.File) {
	if r.wants("html") {
		files = append(files, outdir.File{Name: name + ".html", Write: d.WriteHTML})
	}
	var images []string // those that the Markdown shows
	for _, format := range []document.ImageFormat{document.SVG, document.PNG, document.PDF} {
		forMarkdown := r.wants("markdown") && format == r.markdownImages()
		if !r.wants(string(format)) && !forMarkdown {
			continue
		}
		for _, f := range d.FigureFiles(path.Join(name, "figures"), format) {
			if files = append(files, f); forMarkdown {
				images = append(images, f.Name)
			}
		}
	}
	if r.wants("markdown") {
		files = append(files, outdir.File{Name: name + ".md", Write: func(w io.Writer) error { return d.WriteMarkdown(w, images) }})
	}
	data := slices.Clip(r.data)
	for _, t := range d.Tables() {
		if t.Name == provenanceTable {
			data = append(data, withPlainColumns(t))
		}
	}
	if r.wants("csv") {
		files = append(files, document.TableFiles(path.Join(name, "tables"), data)...)
	}
	if r.wants("xlsx") {
		files = append(files, outdir.File{Name: name + ".xlsx", Write: func(w io.Writer) error { return document.WriteWorkbook(w, data) }})
	}
	names := map[string]*outdir.Names{"csv": {}, "parquet": {}}
	for _, t := range r.trajectories {
		files = append(files, outdir.File{Name: path.Join(name, names[t.format].For(t.name())+"."+t.format), Write: func(w io.Writer) error { return t.write(ctx, w) }})
	}
	return files
}

// markdownImages is SVG, unless only PNG is asked for.
func (r *report) markdownImages() document.ImageFormat {
	if r.wants("png") && !r.wants("svg") {
		return document.PNG
	}
	return document.SVG
}
