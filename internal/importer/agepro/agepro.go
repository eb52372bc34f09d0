// Package agepro imports the input of an AGEPRO 4 projection.
package agepro

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// fromAGEPRO writes the plan for one input. Plans count fish in thousands, so that with weights in kg their
// biomass is in tonnes, like AGEPRO's.
type fromAGEPRO struct {
	importer.Draft
	*inp.Input
	fsys afero.Fs
	path string

	bootstrap  [][]float64                 // starting numbers at age, in thousands, by replicate
	draws      map[inp.Section][][]float64 // the lines of each file of ready-made draws
	replicates replicates
	chances    [][]float64 // of each recruitment model, by year of entry and model
	// values has the expression for each table that holds its own values, by fleet.
	values map[inp.Section][]string
}

const thousand = 1000

// Format imports an input file of AGEPRO 4, with the bootstrap and any other files that it names.
var Format = importer.Format{
	Name:     "agepro",
	Argument: "FILE.inp",
	Summary:  "Turn an AGEPRO 4 input and its bootstrap into a plan that gives the same results",
	Example:  "haddock.inp --out haddock",
	Import:   importFile,
}

func importFile(source importer.Source) (*importer.Result, error) {
	fsys, path := source.FS, source.Path
	raw, err := importer.ReadFile(fsys, path)
	if err != nil {
		return nil, err
	}
	in, err := inp.Read(raw)
	if err != nil {
		return nil, importer.InFile(path, err)
	}
	a := &fromAGEPRO{Input: in, fsys: fsys, path: path}
	a.remarks(path, in.Remarks)
	a.chances = list.Map(forEnteringYears(a, in.Recruitment.Probabilities), a.chancesFrom)
	for _, step := range []func() error{a.readBootstrap, a.readDraws, a.pairDraws, a.checkPredictors} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	a.stock()
	a.recruitment()
	a.fishing()
	a.outputs()
	a.report()
	a.noteOptions()

	name := filepath.Base(path)
	origin := "Imported from the AGEPRO file " + name + ". Fish are in thousands, weights in kg and biomass in tonnes."
	if in.Title != "" {
		name = in.Title
	}
	return a.Finish(origin, write.Set("title", write.Quoted(text.Printable(name))),
		write.Set("seed", strconv.Itoa(in.Seed)),
		write.Set("trajectories", strconv.Itoa(in.Trajectories()))), nil
}

// remarks turns the first of a file's remarks into notes, and counts the rest.
func (a *fromAGEPRO) remarks(path string, remarks []inp.Remark) {
	const most = 20
	for _, r := range remarks[:min(len(remarks), most)] {
		a.Note("%s, %v", filepath.Base(path), &r)
	}
	if len(remarks) > most {
		a.Note("%s has %d more lines with something left out, the next being line %d.", filepath.Base(path),
			len(remarks)-most, remarks[most].Line)
	}
}

func (a *fromAGEPRO) errorAt(line int, format string, args ...any) error {
	return importer.InFile(a.path, &inp.Remark{Line: line, Text: fmt.Sprintf(format, args...)})
}

// readNamed reads at most so many rows from a file of draws that the input names.
func (a *fromAGEPRO) readNamed(file inp.Path, width, most int, what string) (*inp.Draws, string, error) {
	path, elsewhere, found := importer.Locate(a.fsys, filepath.Dir(a.path), file.Name)
	if !found {
		return nil, "", a.errorAt(file.Line, "There is no file %s. Put %s beside the input.",
			text.Printable(text.Clip(file.Name, 300)), text.Quote(importer.BaseName(file.Name)))
	} else if elsewhere {
		relative, _ := filepath.Rel(filepath.Dir(a.path), path)
		a.Note("Line %d names a file on another machine. In its place, %s was read from the input's folder.", file.Line,
			filepath.ToSlash(relative))
	}
	raw, err := importer.ReadFile(a.fsys, path)
	if err != nil {
		return nil, "", err
	}
	draws, err := inp.ReadDraws(raw, width, most, what)
	if err != nil {
		return nil, "", importer.InFile(path, err)
	}
	a.remarks(path, draws.Remarks)
	return draws, path, nil
}

func (a *fromAGEPRO) readBootstrap() error {
	draws, path, err := a.readNamed(a.Bootstrap.File, a.Ages(), a.Bootstrap.Rows, "the numbers at age")
	if err != nil {
		return err
	}
	wanted := a.Bootstrap.Rows
	held := len(draws.Rows)
	if held < wanted {
		return importer.InFile(path, &inp.Remark{Line: draws.Lines[held-1], Text: fmt.Sprintf(
			"The file ends after %d rows, but %s asks for %d. Was it cut short?", held, inp.Numbers, wanted)})
	}
	for i, row := range draws.Rows {
		if least := slices.Min(row); least < 0 {
			return importer.InFile(path, &inp.Remark{
				Line: draws.Lines[i], Text: fmt.Sprintf("Numbers of fish must be 0 or more, not %v.", least),
			})
		}
		a.bootstrap = append(a.bootstrap, importer.Scaled(row, a.Bootstrap.Factor/thousand))
	}
	return nil
}

func (a *fromAGEPRO) noteOptions() {
	if a.Lines[inp.Scale] > 0 {
		a.Note("%s is not needed: results are in tonnes and thousands of fish.", inp.Scale)
	}
	if a.Options.Trajectories {
		a.Note("%s keeps files of every trajectory. For those, add trajectories {} to the report block.",
			inp.OutputOptions)
	}
	if a.Options.Draws {
		a.Note("%s saves the draws at age. The plan does not, since its seed repeats them.", inp.OutputOptions)
	}
	if a.Options.RData {
		a.Note("%s writes R data. In its place, read the output of stockplan run --json.", inp.OutputOptions)
	}
	a.Note("The random draws are not AGEPRO's, so results agree within Monte Carlo error.")
}
