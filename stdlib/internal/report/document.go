package report

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// Document gives the report as its page shows it. The command serve finds this method on a report block's Go value.
func (r *report) Document(run *eval.Run, origin Provenance) document.Document {
	d, _ := origin.addTo(r, run)
	return d
}
