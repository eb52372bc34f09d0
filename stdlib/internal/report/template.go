package report

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/docx"
)

func declareTemplate(k *eval.Shape) eval.Field[string] {
	return eval.Optional(k, "template", eval.String,
		"A Word file (.docx or .dotx), relative to the plan. "+
			"The \"docx\" format takes its styles, page set-up, headers and footers.").Cosmetic()
}

// readTemplate gives nil if the report has no template.
func (r *report) readTemplate(b *eval.Body, file eval.Field[string]) (*docx.Template, error) {
	if !file.Given(b) {
		return nil, nil
	}
	path := file.Of(b)
	raw, err := b.ReadFile(path)
	if err != nil {
		return nil, file.Blame(b, err)
	}
	template, err := docx.ReadTemplate(raw)
	if err != nil {
		return nil, eval.Errorf(file.Range(b), "Invalid template", "%s cannot be a template: %s.", path, err)
	}
	if !r.wants("docx") {
		b.Context().Warn(file.Range(b), "Template not used",
			"Only the \"docx\" format has a template. Add \"docx\" to formats, or remove template.")
	}
	return template, nil
}
