package importer

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/interrupt"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// Create writes an import into a folder. If any of its names is taken, it writes nothing.
func Create(ctx context.Context, folder string, format Format, result *Result) error {
	files := result.Files
	if result.Updatable {
		if _, err := os.Lstat(filepath.Join(folder, manifestFile)); err == nil {
			return fmt.Errorf("%s holds an import already, so nothing was written. "+
				"To replace its generated part, add --update", folder)
		}
		files = append(slices.Clone(files), manifestOf(format, result))
	}
	return outdir.Create(ctx, folder, toWrite(files)...)
}

func toWrite(files []File) (list []outdir.File) {
	for _, f := range files {
		list = append(list, outdir.Bytes(f.Name, f.Content))
	}
	return list
}

// An Update replaces the generated part of a plan with that of a new import.
type Update struct {
	Notes []string // on what the analyst's own files need

	folder   string
	files    []File
	obsolete []string // generated last time, and not now
}

// PrepareUpdate makes sure that an update of a folder would lose nobody's work. It changes nothing.
func PrepareUpdate(folder string, format Format, result *Result) (*Update, error) {
	if !result.Updatable {
		return nil, fmt.Errorf("--update does not apply to %s, whose import is one plan for you to edit. "+
			"Import into a new folder, and compare the two with stockplan diff", format.Name)
	}
	disk := afero.NewOsFs()
	old, err := readManifest(disk, folder)
	if err != nil {
		return nil, err
	}
	if old.Format != format.Name {
		return nil, fmt.Errorf("%s was imported from %s, so %s cannot update it. Import into a new folder", folder,
			text.Quote(old.Format), text.Quote(format.Name))
	}
	u := &Update{folder: folder, files: append(result.generated(), manifestOf(format, result))}
	for _, name := range slices.Sorted(maps.Keys(old.Files)) {
		if err := refuseEdit(disk, folder, name, old.Files[name]); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(u.files, func(f File) bool { return f.Name == name }) {
			u.obsolete = append(u.obsolete, name)
		}
	}
	for _, f := range u.files {
		path := filepath.Join(folder, f.Name)
		if _, err := os.Lstat(path); err == nil && old.Files[f.Name] == "" && f.Name != manifestFile {
			return nil, fmt.Errorf("%s is not from the last import, and the new one needs its name. "+
				"Nothing was changed. Move that file away", path)
		}
	}
	u.Notes = append(u.Notes, "Go through the values that you have set, such as a TAC or a reference point. "+
		"They now apply to the new assessment, and to its years.")
	if old.Unit != result.Unit {
		u.Notes = append(u.Notes, fmt.Sprintf("The unit of biomass was %s, and is now %s. In %s, change biomass_unit "+
			"and every amount that you have set.", text.Quote(old.Unit), text.Quote(result.Unit), PlanFile))
	}
	return u, nil
}

// refuseEdit fails if a generated file differs from what was written. One that is gone holds no work to lose.
func refuseEdit(disk afero.Fs, folder, name, written string) error {
	path := filepath.Join(folder, name)
	if _, err := disk.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	raw, err := ReadFile(disk, path)
	if err != nil {
		return err
	}
	if digest(File{name, raw}) != written {
		return fmt.Errorf("%s was edited after the import, so nothing was changed. Move your edits into %s. "+
			"Then restore or delete the edited file, and update again", text.Printable(path), PlanFile)
	}
	return nil
}

// Apply writes all the new files or none. It then removes those that the plan no longer reads.
func (u *Update) Apply(ctx context.Context) error {
	defer interrupt.Hold()()
	if err := outdir.Write(ctx, u.folder, nil, toWrite(u.files)...); err != nil {
		return err
	}
	root, err := os.OpenRoot(u.folder)
	if err != nil {
		return err
	}
	defer root.Close()
	var failures []error
	for _, name := range u.obsolete {
		if err := root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			failures = append(failures,
				fmt.Errorf("%s is updated, but remove this old file yourself: %w", u.folder, err))
		}
	}
	return errors.Join(failures...)
}
