package importer

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/input/text"
)

// maxFileSize is far beyond any real input or bootstrap.
const maxFileSize = 256 << 20

// ReadFile reads an ordinary file. A pipe or a device could block for ever, or never end.
func ReadFile(fsys afero.Fs, path string) (raw []byte, err error) {
	info, err := fsys.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no file %s", path)
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not an ordinary file", path)
	case info.Size() > maxFileSize:
		return nil, fmt.Errorf("%s passes the limit of %d MB", path, maxFileSize>>20)
	}
	if raw, err = afero.ReadFile(fsys, path); err != nil {
		return nil, err
	}
	decoded, _ := text.Decode(raw)
	if offset, twoSided := text.Conflict(decoded); twoSided {
		line := text.LineAt(decoded, offset)
		return nil, fmt.Errorf("%s:%d: a merge left a conflict here. %s", path, line, text.ConflictAdvice)
	}
	return raw, nil
}

// Locate finds a file that an input in a folder names. The name is often a path on another machine, with its letters in
// another case. So its leading folders are dropped one by one, until the rest is found in the folder. elsewhere is set
// if the file is not where the name says.
func Locate(fsys afero.Fs, folder, name string) (path string, elsewhere, found bool) {
	if info, err := fsys.Stat(name); filepath.IsAbs(name) && err == nil && !info.IsDir() {
		return name, false, true
	}
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' })
	for skipped := range parts {
		if path, ok := descend(fsys, folder, parts[skipped:]); ok {
			return path, skipped > 0 || strings.ContainsAny(name[:1], `/\`), true
		}
	}
	return "", false, false
}

// descend follows a relative path to a file, in whatever case each part is written.
func descend(fsys afero.Fs, path string, parts []string) (string, bool) {
	for _, part := range parts {
		if _, err := fsys.Stat(filepath.Join(path, part)); err != nil {
			entries, _ := afero.ReadDir(fsys, path)
			part = nameAmong(entries, part)
		}
		if part == "" {
			return "", false
		}
		path = filepath.Join(path, part)
	}
	info, err := fsys.Stat(path)
	return path, err == nil && !info.IsDir()
}

func nameAmong(entries []fs.FileInfo, name string) string {
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			return entry.Name()
		}
	}
	return ""
}

// BaseName is the last part of a path of any system.
func BaseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

// InFile puts a file's name before an error that begins with its line.
func InFile(path string, err error) error { return fmt.Errorf("%s, %w", text.Printable(path), err) }
