package compatibility

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// The plans run with today's build, so this is what holds the vocabulary: no word can go without breaking one of them.
func TestPlansUseTheWholeVocabulary(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		var used usage
		for _, plan := range r.plans(t) {
			files, err := filepath.Glob(r.path(plan + "/*.hcl"))
			must(t, err)
			for _, name := range files {
				file, diagnostics := hclsyntax.ParseConfig([]byte(readFile(t, name)), name, hcl.InitialPos)
				if diagnostics.HasErrors() {
					t.Fatal(diagnostics)
				}
				used.addBlocks("", file.Body.(*hclsyntax.Body))
				used.addExpressions(file.Body.(*hclsyntax.Body))
			}
		}
		for _, word := range missing(readLines(t, r.path("vocabulary.txt")), sortedSet(used)) {
			t.Errorf("no plan uses the %s", word)
		}
	})
}

// A usage lists the words that plans use, in the form of vocabulary.txt.
type usage []string

func (u *usage) addBlocks(parent string, body *hclsyntax.Body) {
	for _, block := range body.Blocks {
		name := parent + block.Type
		*u = append(*u, "block "+name)
		for attribute := range block.Body.Attributes {
			*u = append(*u, attributeWord(name, attribute))
		}
		u.addBlocks(name+".", block.Body)
	}
}

func (u *usage) addExpressions(body *hclsyntax.Body) {
	hclsyntax.VisitAll(body, func(n hclsyntax.Node) hcl.Diagnostics {
		switch n := n.(type) {
		case *hclsyntax.FunctionCallExpr:
			*u = append(*u, "function "+n.Name)
		case *hclsyntax.ScopeTraversalExpr:
			const kindAndName = 2 // the steps before a result
			if len(n.Traversal) <= kindAndName {
				break
			}
			if result, named := n.Traversal[kindAndName].(hcl.TraverseAttr); named {
				*u = append(*u, "result "+n.Traversal.RootName()+"."+result.Name)
			}
		}
		return nil
	})
}

// attributeWord counts just once the attributes that the language gives to every named block.
func attributeWord(block, attribute string) string {
	if attribute == "for_each" || attribute == "description" {
		return "attribute " + attribute
	}
	return "attribute " + block + "." + attribute
}

// docEntry matches a name in a section of `stockplan doc`. Its meaning is indented further, and a type may run on.
var docEntry = regexp.MustCompile(`(?m)^  (\w+)(?::.*| .*\(stockplan doc .*)?$`)

// listVocabulary reads `stockplan doc`. Only a release is read so, since the layout of that text is not promised.
func (p program) listVocabulary(t *testing.T) []string {
	blocks, functions, _ := strings.Cut(p.output(t, "doc"), "\nFunctions\n")
	functions, _, _ = strings.Cut(functions, "\n\n")
	var words []string
	for name := range strings.FieldsSeq(strings.ReplaceAll(functions, ",", " ")) {
		words = append(words, "function "+name)
	}
	for _, entry := range docEntry.FindAllStringSubmatch(blocks, -1) {
		words = append(words, p.listBlock(t, entry[1])...)
	}
	return sortedSet(words)
}

func (p program) listBlock(t *testing.T, block string) []string {
	words := []string{"block " + block}
	for _, section := range strings.Split(p.output(t, "doc", block), "\n\n")[1:] {
		heading, _, _ := strings.Cut(section, "\n")
		if strings.Contains(heading, block) {
			break // a nested block or a function of the same name follows
		}
		for _, entry := range docEntry.FindAllStringSubmatch(section, -1) {
			switch name := entry[1]; {
			case heading == "Takes" && strings.Contains(entry[0], ":"):
				words = append(words, attributeWord(block, name))
			case heading == "Gives":
				words = append(words, "result "+block+"."+name)
			case heading == "Holds":
				words = append(words, p.listBlock(t, block+"."+name)...)
			}
		}
	}
	return words
}
