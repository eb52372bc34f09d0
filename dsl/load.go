package dsl

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
)

// A Source is a plan's parsed files, and the place from which its data is read.
type Source struct {
	FS    afero.Fs
	Dir   string
	Files []*File // in order of name
	Extra []*File // not part of the plan, but quoted by diagnostics: files of variables, and command lines
}

// Load parses one .hcl file, or those of a folder, but not of its subfolders. The source is never nil, so that
// diagnostics can quote it.
func Load(fsys afero.Fs, path string) (*Source, hcl.Diagnostics) {
	source := &Source{FS: fsys}
	names, err := source.find(path)
	if err != nil {
		return source, unreadable(err)
	}
	var diags hcl.Diagnostics
	size := 0
	for _, name := range names {
		raw, err := readFile(fsys, name, MaxFileBytes, "a plan")
		if err != nil {
			diags = append(diags, unreadable(err)...)
			continue
		}
		size += len(raw)
		if size > MaxFileBytes {
			return source, unreadable(
				fmt.Errorf("the files in %s together pass the limit on the size of a plan, %d MiB. "+
					"Move long lists of numbers into tables", path, MaxFileBytes>>20))
		}
		file, found := Parse(name, raw)
		source.Files = append(source.Files, file)
		diags = append(diags, found...)
	}
	return source, diags
}

// find sets the plan's folder and lists its files.
func (s *Source) find(path string) (names []string, err error) {
	info, err := s.FS.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		if _, err := s.FS.Stat(path + ".hcl"); err == nil {
			return nil, fmt.Errorf("%s does not exist. Its full name is %[1]s.hcl", path)
		}
		return nil, fmt.Errorf("%s does not exist. Give a .hcl file, or a folder of them", path)
	} else if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		if slices.Contains([]string{".csv", ".tsv", ".xls", ".xlsx"}, strings.ToLower(filepath.Ext(path))) {
			return nil, fmt.Errorf("%s is data, which a plan reads with a table block. "+
				"Give a .hcl file, or write a first one with stockplan init", path)
		}
		s.Dir = filepath.Dir(path)
		return []string{filepath.Clean(path)}, nil
	}
	s.Dir = filepath.Clean(path)
	entries, err := afero.ReadDir(s.FS, path)
	for _, entry := range entries {
		// Editors leave hidden copies, and a file of variables is not part of the plan.
		name := strings.ToLower(entry.Name())
		skipped := strings.HasPrefix(name, ".") || strings.HasSuffix(name, ".vars.hcl") || entry.IsDir()
		if strings.HasSuffix(name, ".hcl") && !skipped {
			names = append(names, filepath.Join(path, entry.Name()))
		}
	}
	if err == nil && len(names) == 0 {
		remedy := "Give the path of a plan, or write a first one with stockplan init"
		// Notepad adds .txt to a name, and Windows then hides it.
		i := slices.IndexFunc(entries, func(e fs.FileInfo) bool {
			return strings.HasSuffix(strings.ToLower(e.Name()), ".hcl.txt")
		})
		if i >= 0 {
			remedy = "Rename " + entries[i].Name() + " so that it ends in .hcl"
		}
		err = fmt.Errorf("the folder %q has no .hcl files. %s", path, remedy)
	}
	return names, err
}

func unreadable(err error) hcl.Diagnostics {
	return hcl.Diagnostics{{Severity: hcl.DiagError, Summary: "Cannot read the plan", Detail: err.Error() + "."}}
}

// ByName gives all the files, Extra included, by name, for [WriteDiagnostics].
func (s *Source) ByName() map[string]*File {
	files := make(map[string]*File, len(s.Files))
	for _, file := range slices.Concat(s.Files, s.Extra) {
		files[file.Name] = file
	}
	return files
}

// Text gives the source text of a range.
func (s *Source) Text(at hcl.Range) string {
	for _, file := range s.Files {
		if file.Name == at.Filename {
			return string(at.SliceBytes(file.Text))
		}
	}
	return ""
}

// ReadData reads a data file, whose path is relative to the plan.
func (s *Source) ReadData(path string) ([]byte, error) {
	return readFile(s.FS, s.DataPath(path), maxDataBytes, "a data file")
}

// DataPath gives the place in the file system of a data file, whose path is relative to the plan.
func (s *Source) DataPath(path string) string {
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(s.Dir, path)
}

// readFile reads a regular file: a pipe or a device could block for ever. It reads no more than the
// file's stated size. That is zero for the files in /proc, so a plan cannot read the environment through them.
func readFile(fsys afero.Fs, path string, limit int64, what string) ([]byte, error) {
	info, err := fsys.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no file %s. %s", path, adviceOnPath(fsys, path))
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a regular file. Folders, pipes and devices cannot be read", path)
	case info.Size() > limit:
		return nil, fmt.Errorf("%s passes the limit on the size of %s, %d MiB", path, what, limit>>20)
	}
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content := make([]byte, info.Size())
	if _, err := io.ReadFull(file, content); err != nil {
		return nil, fmt.Errorf("%s cannot be read to its end: %w", path, err)
	}
	return content, nil
}

// adviceOnPath advises on a file that is missing. It looks for the name with other capitals, since a plan written on
// Windows or macOS finds that file there, but not on Linux.
func adviceOnPath(fsys afero.Fs, path string) string {
	if isDir, _ := afero.IsDir(fsys, filepath.Dir(path)); isDir {
		entries, _ := afero.ReadDir(fsys, filepath.Dir(path))
		for _, entry := range entries {
			if name := entry.Name(); name != filepath.Base(path) && strings.EqualFold(name, filepath.Base(path)) {
				return fmt.Sprintf("There is %s, and here the case of a name matters", name)
			}
		}
	}
	return "Paths are relative to the plan's folder"
}
