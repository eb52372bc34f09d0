// Package importer is what all imports share: finding the source's files, and drafting a plan with its tables.
// Each format is a package below this one.
//
// An import only reads: it gives the files to write, and notes on whatever it left out or does otherwise.
package importer

import "github.com/spf13/afero"

// A Format is one program's way to store its work, and a subcommand of stockplan import.
type Format struct {
	Name     string // of the subcommand
	Argument string // what the help calls the path, such as FILE.inp
	Summary  string
	Example  string // the arguments of an example
	Objects  bool   // the file may hold several R objects, of which --object picks one
	Import   func(Source) (*Result, error)
}

// A Source is what the user asked to import.
type Source struct {
	FS     afero.Fs
	Path   string
	Object string // the name of an R object in the file, or empty
}
