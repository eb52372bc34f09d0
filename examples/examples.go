// Package examples holds the worked plans, one to a folder, so that the binary can carry them.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed */*.hcl */*.csv flemish-cap-cod/methods/*.hcl flemish-cap-cod/data/*.csv
var files embed.FS

// FS gives the folders.
func FS() fs.FS { return files }
