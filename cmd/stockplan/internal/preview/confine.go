package preview

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/dsl"
)

var tableExtensions = []string{".csv", ".tsv", ".xlsx", ".rds", ".rda", ".rdata"}

// whatIfFiles are the files that a what-if may read. A variable can name a file, and any program on this machine can
// set one through the page. So it gets only what the saved plan reads, and the other tables in the plan's folder.
type whatIfFiles struct {
	afero.Fs            // the disk, which obeys --root
	saved      []string // the paths that the saved plan reads
	extensions []string // of tables
	folder     string   // absolute
	inFolder   afero.Fs // refuses links that lead out of the folder
}

func confineWhatIf(disk afero.Fs, folder string, saved []string) (afero.Fs, error) {
	inFolder, err := dsl.Confine(folder)
	if err != nil {
		return nil, err
	}
	files := whatIfFiles{Fs: disk, saved: saved, extensions: slices.Clone(tableExtensions), inFolder: inFolder}
	for _, path := range saved {
		if extension := extensionOf(path); extension != "" && extension != ".hcl" {
			files.extensions = append(files.extensions, extension)
		}
	}
	files.folder, err = filepath.Abs(folder)
	return files, err
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func (f whatIfFiles) Stat(path string) (fs.FileInfo, error) {
	if err := f.check(path); err != nil {
		return nil, err
	}
	return f.Fs.Stat(path)
}

func (f whatIfFiles) Open(path string) (afero.File, error) {
	if err := f.check(path); err != nil {
		return nil, err
	}
	return f.Fs.Open(path)
}

// check gives the same refusal whether or not the file exists.
func (f whatIfFiles) check(path string) error {
	if slices.Contains(f.saved, path) || f.isTableInFolder(path) {
		return nil
	}
	return fmt.Errorf("a what-if cannot read %s. It reads only the saved plan's files, and other tables in the "+
		"plan's folder. Copy the table there, or start stockplan serve with --var", path)
}

func (f whatIfFiles) isTableInFolder(path string) bool {
	// In a path that is not clean, "link/.." leads elsewhere on the disk than it does in the text.
	if path != filepath.Clean(path) || !slices.Contains(f.extensions, extensionOf(path)) {
		return false
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return false
	}
	inside, err := filepath.Rel(f.folder, absolute)
	isHiddenOrAbove := strings.Contains("/"+filepath.ToSlash(inside), "/.")
	if err != nil || isHiddenOrAbove {
		return false
	}
	_, err = f.inFolder.Stat(path)
	return !gitfs.IsRefusal(err)
}
