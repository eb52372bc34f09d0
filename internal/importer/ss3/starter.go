package ss3

import (
	_ "embed"
	"path/filepath"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
)

//go:embed rebuilding.hcl.in
var rebuilding string

// starter gives the analyst's own file. Every run's report has the same name, so its folder gives the title.
func starter(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if strings.HasPrefix(strings.ToLower(filepath.Base(path)), "report.sso") {
		path = filepath.Dir(path)
	}
	quoted := write.Quoted(text.Printable(filepath.Base(path)))
	name := quoted[1 : len(quoted)-1] // it goes within other quotes
	return strings.ReplaceAll(strings.ReplaceAll(rebuilding, "\r\n", "\n"), "@name", name)
}
