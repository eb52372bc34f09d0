package dsl

import (
	"bytes"
	"math/big"
	"strconv"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A File is one source of a plan. Every range in a diagnostic refers to its Text.
type File struct {
	Name string
	Text []byte          // UTF-8 with LF line endings, however the file was saved
	Body *hclsyntax.Body // nil if the file has errors, or is a lone expression
}

// Parse reads a file of blocks. The File is never nil, so that diagnostics can quote it.
func Parse(name string, raw []byte) (*File, hcl.Diagnostics) {
	file, node, diags := parse(name, raw, func(src []byte) (hclsyntax.Node, hcl.Diagnostics) {
		parsed, diags := hclsyntax.ParseConfig(src, name, hcl.InitialPos)
		return parsed.Body.(*hclsyntax.Body), diags
	})
	file.Body, _ = node.(*hclsyntax.Body)
	return file, diags
}

// ParseExpression reads one expression, such as a value from the command line, with the same
// guards as Parse. The expression is nil if there are errors.
func ParseExpression(name, text string) (hclsyntax.Expression, *File, hcl.Diagnostics) {
	file, node, diags := parse(name, []byte(text), func(src []byte) (hclsyntax.Node, hcl.Diagnostics) {
		return hclsyntax.ParseExpression(src, name, hcl.InitialPos)
	})
	expr, _ := node.(hclsyntax.Expression)
	return expr, file, diags
}

// A grammar is one of HCL's two parsers: that of a file, or that of an expression.
type grammar func(src []byte) (hclsyntax.Node, hcl.Diagnostics)

// parse is the only route into HCL's parser, which overflows the stack on deep nesting and spends
// minutes on a huge exponent: bytes and tokens are checked before it sees them.
func parse(name string, raw []byte, read grammar) (*File, hclsyntax.Node, hcl.Diagnostics) {
	file, diags := decode(name, raw)
	if diags.HasErrors() {
		return file, nil, diags
	}
	node, diags := file.syntax(read)
	return file, node, file.explainConflict(diags)
}

// syntax checks the file's tokens and then parses them. The node is nil if there are errors.
func (f *File) syntax(read grammar) (hclsyntax.Node, hcl.Diagnostics) {
	tokens := f.tokens()
	for _, check := range []func(hclsyntax.Tokens) hcl.Diagnostics{checkNesting, checkCharacters, checkNumbers} {
		if diags := check(tokens); diags.HasErrors() {
			return nil, diags
		}
	}
	node, diags := read(f.Text)
	if diags.HasErrors() {
		return nil, explainSyntax(diags, tokens)
	}
	diags = append(diags, warnOfCommas(tokens)...)
	diags = append(diags, hclsyntax.VisitAll(node, checkKeys)...)
	if diags.HasErrors() {
		return nil, diags
	}
	return node, diags
}

// decode converts a file to UTF-8, and refuses one that is too large or is not text.
func decode(name string, raw []byte) (*File, hcl.Diagnostics) {
	file := &File{Name: name}
	if len(raw) > MaxFileBytes {
		return file, oneError(file.rangeAt(0), "Plan file too large",
			"The limit on the size of a plan is %d MiB. Move long lists of numbers into tables.", MaxFileBytes>>20)
	}
	cleaned, binaryAt := text.Decode(raw)
	file.Text = cleaned
	if binaryAt >= 0 {
		return file, oneError(file.rangeAt(binaryAt), "Not a text file",
			"This line holds a NUL byte. Save the plan as plain text, in UTF-8. "+
				"If this is an assessment or a table, see stockplan import or stockplan table.")
	}
	if text.IsLFSPointer(cleaned) {
		return file, oneError(file.rangeAt(0), "Not a plan",
			"This is a Git LFS pointer. Fetch the file itself with git lfs pull.")
	}
	return file, nil
}

// tokens ignores the lexer's errors, because the parser reports them again.
func (f *File) tokens() hclsyntax.Tokens {
	tokens, _ := hclsyntax.LexConfig(f.Text, f.Name, hcl.InitialPos)
	return tokens
}

func (f *File) rangeAt(offset int) hcl.Range {
	lineStart := bytes.LastIndexByte(f.Text[:offset], '\n') + 1
	column := 1 + utf8.RuneCount(f.Text[lineStart:offset])
	pos := hcl.Pos{Line: text.LineAt(f.Text, offset), Column: column, Byte: offset}
	return hcl.Range{Filename: f.Name, Start: pos, End: pos}
}

// checkKeys refuses a key that an object literal gives twice, where HCL would keep the last.
func checkKeys(node hclsyntax.Node) (diags hcl.Diagnostics) {
	object, ok := node.(*hclsyntax.ObjectConsExpr)
	if !ok {
		return nil
	}
	lines := map[string]int{}
	for _, item := range object.Items {
		key, ok := literalKey(item.KeyExpr)
		if !ok {
			continue
		}
		at := item.KeyExpr.Range()
		if line, seen := lines[key]; seen {
			return oneError(at, "Repeated key",
				"The key %s is already given on line %d. Remove or rename one of the two.", text.Quote(key), line)
		}
		lines[key] = at.Start.Line
	}
	return nil
}

func literalKey(expr hclsyntax.Expression) (string, bool) {
	switch expr := expr.(type) {
	case *hclsyntax.ObjectConsKeyExpr:
		if name := hcl.ExprAsKeyword(expr.Wrapped); name != "" && !expr.ForceNonLiteral {
			return name, true
		}
		return literalKey(expr.Wrapped)
	case *hclsyntax.TemplateExpr:
		if len(expr.Parts) == 1 {
			return literalKey(expr.Parts[0])
		}
	case *hclsyntax.LiteralValueExpr:
		switch expr.Val.Type() {
		case cty.String:
			return expr.Val.AsString(), true
		case cty.Number:
			number := expr.Val.AsBigFloat()
			if whole, accuracy := number.Int64(); accuracy == big.Exact && number.IsInt() { // which is much faster
				return strconv.FormatInt(whole, 10), true
			}
			return number.Text('f', -1), true
		}
	}
	return "", false
}
