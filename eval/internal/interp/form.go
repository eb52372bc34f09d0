package interp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Form gives a text that is the same for two expressions only if they say the same. It is made from the syntax, so it
// ignores comments and layout. It also serves for the plans that a diff puts together, which have no text.
func Form(expr hclsyntax.Expression) string {
	var form formWriter
	_ = hclsyntax.Walk(expr, &form)
	return form.String()
}

// A formWriter writes each node of the syntax, with its children in brackets.
type formWriter struct{ strings.Builder }

var operations = []*hclsyntax.Operation{
	hclsyntax.OpLogicalOr, hclsyntax.OpLogicalAnd, hclsyntax.OpLogicalNot, hclsyntax.OpEqual, hclsyntax.OpNotEqual,
	hclsyntax.OpGreaterThan, hclsyntax.OpGreaterThanOrEqual, hclsyntax.OpLessThan, hclsyntax.OpLessThanOrEqual,
	hclsyntax.OpAdd, hclsyntax.OpSubtract, hclsyntax.OpMultiply, hclsyntax.OpDivide, hclsyntax.OpModulo,
	hclsyntax.OpNegate,
}

func (w *formWriter) Enter(node hclsyntax.Node) hcl.Diagnostics {
	fmt.Fprintf(w, "(%T ", node)
	switch e := node.(type) {
	case *hclsyntax.LiteralValueExpr:
		w.WriteString(e.Val.GoString())
	case *hclsyntax.ScopeTraversalExpr:
		w.WriteString(e.Traversal.RootName())
		w.steps(e.Traversal[1:])
	case *hclsyntax.RelativeTraversalExpr:
		w.steps(e.Traversal)
	case *hclsyntax.UnaryOpExpr:
		fmt.Fprint(w, slices.Index(operations, e.Op))
	case *hclsyntax.BinaryOpExpr:
		fmt.Fprint(w, slices.Index(operations, e.Op))
	case *hclsyntax.FunctionCallExpr:
		fmt.Fprintln(w, e.Name, e.ExpandFinal)
	case *hclsyntax.ObjectConsKeyExpr:
		fmt.Fprintln(w, hcl.ExprAsKeyword(e.Wrapped), e.ForceNonLiteral)
	case *hclsyntax.ForExpr:
		fmt.Fprintln(w, e.KeyVar, e.ValVar, e.Group, e.KeyExpr != nil, e.CondExpr != nil)
	}
	return nil
}

func (w *formWriter) Exit(hclsyntax.Node) hcl.Diagnostics {
	w.WriteString(")")
	return nil
}

func (w *formWriter) steps(steps hcl.Traversal) {
	for _, step := range steps {
		fmt.Fprintf(w, "[%#v]", KeyOfStep(step))
	}
}
