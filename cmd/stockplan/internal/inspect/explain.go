package inspect

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

// A Subject is the part of a plan that an address names.
type Subject struct {
	Node *eval.Node
	// Value is an expression for it. An output stands for its value.
	Value hclsyntax.Expression

	written hcl.Range   // the attribute that defines it, or else its whole block
	links   []eval.Link // what that refers to
}

// Find resolves an address. The subject is nil if the expression does not start with the address of a node.
func Find(plan *eval.Plan, address hclsyntax.Expression) *Subject {
	reference, ok := address.(*hclsyntax.ScopeTraversalExpr)
	if !ok {
		return nil
	}
	steps := reference.Traversal
	length := 1 // how many steps the node's address takes
	node := plan.Node(steps.RootName())
	if node == nil && len(steps) > 1 {
		node = plan.Node(plandiff.Member(steps.RootName(), keyOf(steps[1])))
		length = 2
	}
	if node == nil {
		return nil
	}
	s := &Subject{Node: node, Value: address}
	rest := steps[length:]
	if node.Kind.Name == "output" && (len(rest) == 0 || keyOf(rest[0]) != "value") {
		rest = slices.Concat(hcl.Traversal{hcl.TraverseAttr{Name: "value", SrcRange: reference.SrcRange}}, rest)
		whole := slices.Concat(steps[:length], rest)
		s.Value = &hclsyntax.ScopeTraversalExpr{Traversal: whole, SrcRange: reference.SrcRange}
	}
	s.narrow(rest)
	return s
}

func keyOf(step hcl.Traverser) string {
	switch step := step.(type) {
	case hcl.TraverseAttr:
		return step.Name
	case hcl.TraverseIndex:
		literal := &hclsyntax.LiteralValueExpr{Val: step.Key}
		if words, ok := plandiff.Text(literal); ok {
			return words
		}
		return plandiff.Spell(literal)
	}
	return ""
}

// narrow finds where the subject is written, and what it refers to. That is one attribute, if the steps name an
// attribute and no result has the same name. Otherwise it is the whole block.
func (s *Subject) narrow(steps hcl.Traversal) {
	node := s.Node
	s.links = node.Links
	if node.Block == nil {
		s.written = hcl.RangeBetween(node.Range, node.Expr.Range())
		return
	}
	s.written = node.Block.Range()
	forEach := node.Block.Body.Attributes["for_each"]
	if forEach != nil && len(steps) > 0 {
		steps = steps[1:]
	}
	if len(steps) == 0 {
		return
	}
	name := keyOf(steps[0])
	isResult := slices.ContainsFunc(node.Kind.Results, func(r eval.Result) bool { return r.Name == name })
	attribute := node.Block.Body.Attributes[name]
	if isResult || attribute == nil {
		return
	}
	references := hclsyntax.Variables(attribute.Expr)
	if forEach != nil && slices.ContainsFunc(references, func(t hcl.Traversal) bool { return t.RootName() == "each" }) {
		references = append(references, hclsyntax.Variables(forEach.Expr)...)
	}
	s.written = attribute.SrcRange
	s.links = slices.DeleteFunc(slices.Clone(node.Links), func(link eval.Link) bool {
		return !slices.ContainsFunc(references, func(t hcl.Traversal) bool { return refersTo(t, link.To) })
	})
}

// refersTo reports whether a reference names a node, or all the nodes of its kind.
func refersTo(reference hcl.Traversal, node *eval.Node) bool {
	if reference.RootName() != node.Kind.Prefix {
		return false
	}
	isUnnamedBlock := !node.Kind.Labelled && node.Block != nil
	return len(reference) == 1 || isUnnamedBlock || keyOf(reference[1]) == node.Label
}

// An Explanation says where a value is written, what it is computed from, and what depends on it.
type Explanation struct {
	File       string  `json:"file"`
	Line       int     `json:"line"`
	Definition string  `json:"definition"`
	Cell       string  `json:"cell,omitempty"`
	From       []Entry `json:"computed_from"`
	UsedBy     []Entry `json:"used_by"`
}

// An Entry is a node in a tree of dependence. A node stands in it once, as near to the root as it can.
type Entry struct {
	Address string  `json:"address"`
	File    string  `json:"file"`
	Line    int     `json:"line"`
	Value   string  `json:"value,omitempty"` // a plain value, or the files that a block read
	Next    []Entry `json:"next,omitempty"`
}

// Explain traces the subject, whose value is v, through a run that holds all that it depends on.
func (s *Subject) Explain(run *eval.Run, v eval.Value) Explanation {
	plan := run.Plan()
	e := Explanation{File: s.written.Filename, Line: s.written.Start.Line, Definition: plan.Source.Text(s.written)}
	e.Definition = strings.ReplaceAll(e.Definition, "\n"+strings.Repeat(" ", max(0, s.written.Start.Column-1)), "\n")
	if note := eval.NoteOf(v); note != nil {
		if _, computed := note.(eval.Measure); !computed {
			e.Cell = note.Origin()
		}
	}
	inputsOf := func(n *eval.Node) []eval.Link { return n.Links }
	e.From = tree(s.links, inputsOf, func(link eval.Link) Entry {
		at := link.To.Range
		return Entry{Address: link.To.Address, File: at.Filename, Line: at.Start.Line, Value: brief(run, link.To)}
	})
	usersOf := func(n *eval.Node) []eval.Link { return users(plan, n) }
	e.UsedBy = tree(usersOf(s.Node), usersOf, func(link eval.Link) Entry {
		return Entry{Address: link.To.Address, File: link.Range.Filename, Line: link.Range.Start.Line}
	})
	return e
}

// tree follows links breadth first.
func tree(first []eval.Link, next func(*eval.Node) []eval.Link, entry func(eval.Link) Entry) []Entry {
	type branch struct {
		links []eval.Link
		into  *[]Entry
	}
	roots := []Entry{}
	seen := map[*eval.Node]bool{}
	for queue := []branch{{first, &roots}}; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		fresh := slices.DeleteFunc(slices.Clone(b.links), func(link eval.Link) bool { return seen[link.To] })
		*b.into = make([]Entry, len(fresh))
		for i, link := range fresh {
			seen[link.To] = true
			(*b.into)[i] = entry(link)
			queue = append(queue, branch{next(link.To), &(*b.into)[i].Next})
		}
	}
	return roots
}

// brief describes a node by its value, or by the file that it reads. It is empty for other blocks.
func brief(run *eval.Run, node *eval.Node) string {
	v := run.Value(node)
	if node.Kind.Role == eval.Plain && v != nil && eval.Known(v) {
		return "= " + text.Clip(eval.Format(v), 50)
	}
	if block, ok := v.(*eval.Instance); ok && len(block.Files) > 0 {
		return "reads " + block.Files[0].Path
	}
	return ""
}

// mostLines is how many lines of a definition are shown.
const mostLines = 25

// Text gives the explanation for a terminal.
func (e Explanation) Text(style display.Style) string {
	var out strings.Builder
	if e.Cell != "" {
		fmt.Fprintf(&out, "\n%s\n  %s\n", style.Bold("Read from"), text.Printable(e.Cell))
	}
	if e.Definition != "" {
		fmt.Fprintf(&out, "\n%s\n", style.Bold(text.Printable(fmt.Sprintf("Defined at %s:%d", e.File, e.Line))))
		lines := strings.Split(e.Definition, "\n")
		if len(lines) > mostLines {
			lines = append(lines[:mostLines], "…")
		}
		for _, line := range lines {
			line = text.Printable(text.Clip(strings.ReplaceAll(line, "\t", "  "), 200))
			out.WriteString(strings.TrimRight("  "+line, " ") + "\n")
		}
	}
	writeTree(&out, style, "Computed from", e.From, "nothing else")
	writeTree(&out, style, "Used by", e.UsedBy, "nothing")
	return out.String()
}

func writeTree(out *strings.Builder, style display.Style, heading string, roots []Entry, none string) {
	const deepest = 20 // levels that are indented
	var rows [][2]string
	widest := 0
	var add func(entries []Entry, depth int)
	add = func(entries []Entry, depth int) {
		for _, e := range entries {
			what := strings.Repeat("  ", min(depth, deepest)) + text.Printable(strings.TrimSpace(e.Address+" "+e.Value))
			rows = append(rows, [2]string{what, text.Printable(fmt.Sprintf("%s:%d", e.File, e.Line))})
			widest = max(widest, utf8.RuneCountInString(what))
			add(e.Next, depth+1)
		}
	}
	add(roots, 1)
	fmt.Fprintf(out, "\n%s\n", style.Bold(heading))
	if len(rows) == 0 {
		fmt.Fprintf(out, "  %s\n", none)
	}
	for _, row := range rows {
		fmt.Fprintf(out, "%-*s  %s\n", min(widest, 90), row[0], style.Faint(row[1]))
	}
}
