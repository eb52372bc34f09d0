// Package rdata reads the files in which R keeps its values: .rds, .RData, and the text that dput writes, such as an
// .rdat. Nothing in a file is evaluated. Functions and environments are passed over.
package rdata

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
)

// A File holds R objects. An .RData names its own; the one object of any other file is named after the file.
type File struct {
	Objects []Value
	Memory  int // about how many bytes they take
	unnamed bool
}

// Open reads one object of a file. See [File.Object].
func Open(fs afero.Fs, path, object string) (Value, error) {
	file, err := Read(fs, path)
	if err != nil {
		return Value{}, err
	}
	return file.Object(object, nil)
}

// Read reads a file, whose form it tells by the first bytes. No error of this package names the file, except one from
// opening it.
func Read(fs afero.Fs, path string) (File, error) {
	info, err := fs.Stat(path)
	if err != nil {
		return File{}, err
	}
	if info.IsDir() {
		return File{}, errors.New("it is a folder. Give the file in it that R saved")
	}
	if !info.Mode().IsRegular() {
		return File{}, errors.New("it is not a regular file")
	}
	source, err := fs.Open(path)
	if err != nil {
		return File{}, err
	}
	defer source.Close()
	return Decode(source, path)
}

// Decode is [Read] for a file that is already open.
func Decode(source io.Reader, path string) (File, error) {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	memory := &budget{left: maxMemory}
	file, err := decode(source, name, memory)
	file.Memory = int(maxMemory - memory.left)
	return file, err
}

var (
	// An exact header, since a table of one column may start with X or A.
	binaryStart = pattern.Lazy(`^(RD[XAB]\d\r?\n[XAB]|[XB]\n.?\x00|A\r?\n[23]\s+\d{6}\s+(131840|197888)\s)`)
	dputStart   = pattern.Lazy(`^(\s|#.*\n)*(\S+ <-\s*)?(structure|list|new)\(`)
)

// Detect reports whether a file's content starts as one of R's files does.
func Detect(raw []byte) bool {
	unpacked, err := unpack(bytes.NewReader(raw))
	if err != nil {
		return false
	}
	defer unpacked.Close()
	head, err := io.ReadAll(io.LimitReader(unpacked, 4096))
	return err != nil || binaryStart().Match(head) || dputStart().Match(head) // Decode explains damaged compression
}

func decode(source io.Reader, name string, memory *budget) (File, error) {
	unpacked, err := unpack(source)
	if err != nil {
		return File{}, err
	}
	defer unpacked.Close()
	in := bufio.NewReaderSize(&stickyReader{source: unpacked}, 1<<16)
	head, _ := in.Peek(8) // a shorter file fails below
	var root *node
	isWorkspace := workspaceMark().Match(head)
	if isWorkspace || streamMark().Match(head) {
		root, err = readSerialized(in, isWorkspace, name, memory)
	} else {
		root, isWorkspace, err = readDput(in, memory)
	}
	if err != nil {
		return File{}, err
	}
	if !isWorkspace {
		return File{Objects: []Value{{node: root, path: spelled(name)}}, unnamed: true}, nil
	}
	var file File
	for i, name := range (Value{node: root}).Names() {
		if !strings.HasPrefix(name, ".") { // R's own records, such as .Random.seed, which ls hides too
			file.Objects = append(file.Objects, Value{node: root.at(i), path: spelled(name)})
		}
	}
	return file, nil
}

// Object gives the object that a user named, or a part of it such as stocks$cod or fits[[2]]. In a file whose object
// has no name, the name of a part will do.
//
// With no name it gives the only object, or else the only one that suits, if suits is not nil. If the one object does
// not suit but is a list, the choice is among its elements.
func (f File) Object(name string, suits func(Value) bool) (Value, error) {
	if name != "" {
		return f.named(name)
	}
	choices := f.Objects
	if suits != nil {
		suitable := func(values []Value) []Value {
			return slices.DeleteFunc(slices.Clone(values), func(v Value) bool { return !suits(v) })
		}
		found := suitable(choices)
		if len(found) == 0 && len(choices) == 1 && choices[0].Kind() == List {
			found = suitable(choices[0].Items())
		}
		if len(found) > 0 {
			choices = found
		}
	}
	switch len(choices) {
	case 0:
		return Value{}, errors.New("the file holds no objects")
	case 1:
		return choices[0], nil
	}
	return Value{}, &ChoiceError{Choices: choices}
}

func (f File) named(name string) (Value, error) {
	for _, object := range f.Objects {
		for _, spelling := range []string{object.path, strings.Trim(object.path, "`")} {
			rest, found := strings.CutPrefix(name, spelling)
			if found && (rest == "" || strings.ContainsAny(rest[:1], "$@[")) {
				part := object.follow(rest)
				if part.Exists() || !f.unnamed {
					return part, part.Err()
				}
			}
		}
	}
	if !f.unnamed {
		return Value{}, &ChoiceError{Missing: name, Choices: f.Objects}
	}
	root := f.Objects[0]
	if part := root.follow(name); part.Exists() {
		return part, nil
	}
	if root.Kind() == List && !root.Is("data.frame") {
		return Value{}, &ChoiceError{Missing: name, Choices: root.Items()}
	}
	return Value{}, &ChoiceError{Missing: name, Choices: f.Objects}
}

// A ChoiceError says that the user must name one of a file's objects.
type ChoiceError struct {
	Missing string // the name that was given, if any
	Choices []Value
}

func (e *ChoiceError) Error() string { return e.Problem() + ". Choose one with --object NAME" }

// Problem is the message without its remedy.
func (e *ChoiceError) Problem() string {
	const mostListed = 20
	var listed []string
	for _, v := range e.Choices[:min(len(e.Choices), mostListed)] {
		listed = append(listed, fmt.Sprintf("%s (%s)", text.Printable(text.Clip(v.path, 60)), v.Describe()))
	}
	list := strings.Join(listed, ", ")
	if len(e.Choices) > mostListed {
		list += fmt.Sprintf(" and %d more", len(e.Choices)-mostListed)
	}
	if e.Missing != "" {
		return fmt.Sprintf("the file has no object %s. It holds %s", text.Quote(e.Missing), cmp.Or(list, "nothing"))
	}
	return "the file holds several objects: " + list
}
