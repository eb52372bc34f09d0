// Package docs holds the manual, so that the binary can carry it.
package docs

import (
	"embed"
	"io/fs"
)

//go:embed *.md
var pages embed.FS

// FS gives the pages, in Markdown. Their names and their text may change in any release.
func FS() fs.FS { return pages }
