package report

import (
	"context"
	"io"
	"path"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/docx"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// Write writes the reports of a run that had no errors into a folder, and gives the names of the files within
// it. If it fails or is cancelled, it leaves the folder's files as they were. It writes over no file that the plan
// reads.
func Write(ctx context.Context, run *eval.Run, folder string, origin Provenance) (written []string, err error) {
	var names outdir.Names
	var files []outdir.File
	for _, block := range run.Instances(kindName) {
		if r, ok := eval.Native[*report](block); ok {
			name := names.For(block.Node.Label)
			d, provenance := origin.addTo(r, run)
			files = append(files, r.files(ctx, name, d, provenance)...)
		}
	}
	for _, f := range files {
		written = append(written, f.Name)
	}
	return written, outdir.Write(ctx, folder, inputsOf(run), files...)
}

// CheckFolder tells from a rehearsal whether a report's main file in any format would replace a file
// that the plan reads. The names of figures and tables are not known so early, and are left to [Write].
func CheckFolder(rehearsal *eval.Run, folder string) error {
	var names outdir.Names
	var files []string
	for _, block := range rehearsal.Instances(kindName) {
		name := names.For(block.Node.Label)
		formats, _ := eval.OneOrMore(eval.String).Decode(nil, block.Body.Inputs()["formats"])
		for _, format := range formats {
			if extension, ok := mainExtensions[format]; ok {
				files = append(files, name+extension)
			}
		}
	}
	return inputsOf(rehearsal).RefuseOverwrite(folder, files...)
}

// mainExtensions are those of the formats that make one file, named after the report.
var mainExtensions = map[string]string{"html": ".html", "markdown": ".md", "xlsx": ".xlsx", "docx": ".docx"}

// inputsOf lists the files that a run has read. The command's file system records them, but one given by a Go program
// may not, so the plan's own files and data are always added.
func inputsOf(run *eval.Run) *outdir.Inputs {
	source := run.Plan().Source
	inputs := outdir.InputsOf(source.FS)
	for name := range source.ByName() {
		inputs.Add(source.FS, name)
	}
	for _, block := range run.Instances("") {
		for _, file := range block.Files {
			inputs.Add(source.FS, source.DataPath(file.Path))
		}
	}
	return inputs
}

// files names a report's main files after it, and puts the rest in a folder of that name.
func (r *report) files(
	ctx context.Context, name string, d document.Document, provenance document.Table,
) (files []outdir.File) {
	if r.wants("html") {
		files = append(files, outdir.File{Name: name + mainExtensions["html"], Write: d.WriteHTML})
	}
	if r.wants("docx") {
		write := func(w io.Writer) error { return docx.Write(w, d, r.template) }
		files = append(files, outdir.File{Name: name + mainExtensions["docx"], Write: write})
	}
	var images []string // those that the Markdown shows
	for _, format := range []document.ImageFormat{document.SVG, document.PNG, document.PDF} {
		forMarkdown := r.wants("markdown") && format == r.markdownImages()
		if !r.wants(string(format)) && !forMarkdown {
			continue
		}
		for _, f := range d.FigureFiles(path.Join(name, "figures"), format) {
			files = append(files, f)
			if forMarkdown {
				images = append(images, f.Name)
			}
		}
	}
	if r.wants("svg") {
		files = append(files, d.GridPictures(path.Join(name, "tables"))...)
	}
	if r.wants("markdown") {
		write := func(w io.Writer) error { return d.WriteMarkdown(w, images) }
		files = append(files, outdir.File{Name: name + mainExtensions["markdown"], Write: write})
	}
	data := append(slices.Clip(r.data), provenance)
	if r.wants("csv") {
		files = append(files, document.TableFiles(path.Join(name, "tables"), data)...)
	}
	if r.wants("xlsx") {
		write := func(w io.Writer) error { return document.WriteWorkbook(w, data) }
		files = append(files, outdir.File{Name: name + mainExtensions["xlsx"], Write: write})
	}
	names := map[string]*outdir.Names{"csv": {}, "parquet": {}}
	for _, t := range r.trajectories {
		file := path.Join(name, names[t.format].For(t.name)+"."+t.format)
		write := func(w io.Writer) error { return t.write(ctx, w) }
		files = append(files, outdir.File{Name: file, Write: write})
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
