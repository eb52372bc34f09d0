package preview

import (
	"context"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A variable is one input of the page.
type variable struct {
	Name, Description string
	Default           string // as it would be typed; empty if there is none
	FromFlags         bool   // the default comes from --var or --var-file
}

var variableKind = eval.Variable().Name

const longestDefault = 200 // bytes

func variablesOf(ctx context.Context, side *review.Side) (variables []variable) {
	for _, file := range side.Source.Files {
		for _, block := range file.Body.Blocks {
			if block.Type == variableKind && len(block.Labels) == 1 {
				variables = append(variables, variableOf(ctx, side, block))
			}
		}
	}
	return variables
}

func variableOf(ctx context.Context, side *review.Side, block *hclsyntax.Block) variable {
	v := variable{Name: block.Labels[0], Description: attributeText(ctx, side, block, "description")}
	given, fromFlags := side.Options.Variables[v.Name]
	if words, isText := given.(eval.Text); isText {
		v.Default = words.S
	} else if fromFlags {
		v.Default = eval.Format(given)
	} else {
		v.Default = attributeText(ctx, side, block, "default")
	}
	v.Default = text.Clip(v.Default, longestDefault)
	v.FromFlags = fromFlags
	return v
}

// attributeText gives quoted text without its quotes, and any other attribute as it is written.
func attributeText(ctx context.Context, side *review.Side, block *hclsyntax.Block, name string) string {
	attribute := block.Body.Attributes[name]
	if attribute == nil {
		return ""
	}
	if _, quoted := attribute.Expr.(*hclsyntax.TemplateExpr); quoted {
		options := side.Options
		options.Rehearse = true
		value, _ := side.Plan.Evaluate(ctx, attribute.Expr, options) // the run reports any mistake
		if words, ok := value.(eval.Text); ok {
			return words.S
		}
	}
	return side.Source.Text(attribute.Expr.Range())
}
