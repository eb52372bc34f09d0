package lowestoft

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// A stockFile is a Lowestoft file that has been read, or the error from reading it.
type stockFile struct {
	path   string
	raw    []byte
	kind   lowestoft.Kind
	listed bool // by the index
	err    error

	*lowestoft.Data
	surveys *lowestoft.Surveys
}

func (f *stockFile) name() string { return filepath.Base(f.path) }

// stem and extension are the two parts of the name, in lower case.
func (f *stockFile) stem() string {
	return strings.TrimSuffix(strings.ToLower(f.name()), f.extension())
}
func (f *stockFile) extension() string { return strings.ToLower(filepath.Ext(f.name())) }

func readStockFile(fsys afero.Fs, path string) *stockFile {
	f := &stockFile{path: path}
	f.raw, f.err = importer.ReadFile(fsys, path)
	if f.err != nil {
		return f
	}
	var err error
	switch f.kind = lowestoft.Detect(f.raw); {
	case f.kind == lowestoft.SurveyFile:
		f.surveys, err = lowestoft.ReadSurveys(f.raw)
	case f.kind != lowestoft.IndexFile:
		f.Data, err = lowestoft.ReadData(f.raw)
	}
	if err != nil {
		f.err = importer.InFile(path, err)
	}
	return f
}

// maxUnlistedSize keeps the import from reading large files that only happen to be in the folder.
const maxUnlistedSize = 16 << 20

// gather reads the files of a folder, and those of the index that is given or that the folder holds.
func (l *fromLowestoft) gather(fsys afero.Fs, path string) ([]*stockFile, error) {
	folder := path
	var index *stockFile
	if info, err := fsys.Stat(path); err != nil || !info.IsDir() {
		folder = filepath.Dir(path)
		index = readStockFile(fsys, path)
		if index.raw == nil && index.err != nil {
			return nil, index.err
		} else if index.kind != lowestoft.IndexFile {
			return nil, fmt.Errorf("%s is not a Lowestoft index, which has a title, the number 1 and a list of "+
				"files. Give the index, or the stock's folder", path)
		}
	}
	entries, err := afero.ReadDir(fsys, folder)
	if err != nil {
		return nil, err
	}
	var files, indexes []*stockFile
	for _, entry := range entries {
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || entry.Size() > maxUnlistedSize {
			continue
		}
		f := readStockFile(fsys, filepath.Join(folder, entry.Name()))
		if f.kind == lowestoft.IndexFile {
			indexes = append(indexes, f)
		} else {
			files = append(files, f)
		}
	}
	switch {
	case index == nil && len(indexes) > 1:
		return nil, fmt.Errorf("%s holds several indexes: %s. Give the one to import", folder, names(indexes))
	case index == nil && len(indexes) == 0:
		return files, nil
	case len(indexes) > 1: // of several stocks, whose other files can be told apart by their names alone
		files = slices.DeleteFunc(files, func(f *stockFile) bool { return !closestTo(f, index, indexes) })
	case index == nil:
		index = indexes[0]
	}
	return l.follow(fsys, index, files)
}

// closestTo reports whether a file's name shares a longer start with that of one index than with any other.
func closestTo(f, index *stockFile, indexes []*stockFile) bool {
	shared := func(with *stockFile) (n int) {
		a := strings.ToLower(f.name())
		b := strings.ToLower(with.name())
		for n < min(len(a), len(b)) && a[n] == b[n] {
			n++
		}
		return n
	}
	return !slices.ContainsFunc(indexes, func(other *stockFile) bool {
		return other.name() != index.name() && shared(other) >= shared(index)
	})
}

// follow adds the files that an index lists to those beside it.
func (l *fromLowestoft) follow(fsys afero.Fs, index *stockFile, files []*stockFile) ([]*stockFile, error) {
	contents, err := lowestoft.ReadIndex(index.raw)
	if err != nil {
		return nil, importer.InFile(index.path, err)
	}
	l.title = strings.TrimSpace(contents.Title)
	l.indexed = true
	var missing []string
	for _, entry := range contents.Files {
		path, _, found := importer.Locate(fsys, filepath.Dir(index.path), entry.Path)
		if !found {
			missing = append(missing, entry.Base())
			continue
		}
		f := readStockFile(fsys, path)
		f.listed = true
		files = append(slices.DeleteFunc(files, func(other *stockFile) bool { return other.name() == f.name() }), f)
	}
	if len(missing) > 0 {
		l.Note("%s lists files that are not there: %s.", index.name(), text.List(missing))
	}
	return files, nil
}

func names(files []*stockFile) string { return text.List(list.Map(files, (*stockFile).name)) }
