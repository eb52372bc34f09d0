// Package manual writes the manual of a language from its declarations, as Markdown and for a terminal.
package manual

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// A Page describes one block or one function.
type Page struct {
	Name     string // what it is looked up by: projection, recruitment.ricker, seq
	Title    string
	Doc      string
	Takes    []Item
	Gives    []Item
	Contains []Page
}

// An Item is an attribute, an argument or a result.
type Item struct{ Name, Type, Doc string }

// Blocks gives a page for each kind, in the language's order.
func Blocks(language *eval.Language) (pages []Page) {
	for _, kind := range language.Kinds {
		pages = append(pages, Kind(kind))
	}
	return pages
}

// Kind describes a top-level block.
func Kind(kind *eval.Kind) Page {
	page := Block(&kind.Schema, "")
	for _, result := range kind.Results {
		page.Gives = append(page.Gives, Item{Name: result.Name, Doc: result.Doc})
	}
	if kind.OpenResults != "" {
		page.Gives = append(page.Gives, Item{Name: "…", Doc: kind.OpenResults})
	}
	return page
}

// Block describes a block within the named parent.
func Block(schema *dsl.Schema, parent string) Page {
	page := Page{Name: strings.TrimPrefix(parent+"."+schema.Name, "."), Title: schema.Name, Doc: schema.Doc}
	if schema.Labelled {
		page.Title += ` "NAME"`
	}
	for _, attribute := range schema.Attributes {
		page.Takes = append(page.Takes, Attribute(attribute))
	}
	// What nearly every block takes comes last.
	slices.SortStableFunc(page.Takes, func(a, b Item) int {
		return cmp.Compare(slices.Index(common, a.Name), slices.Index(common, b.Name))
	})
	for _, nested := range schema.Blocks {
		page.Contains = append(page.Contains, Block(nested, page.Name))
	}
	return page
}

// common lists the attributes that nearly every block takes.
var common = []string{"for_each", "description"}

// Attribute describes one attribute.
func Attribute(a *dsl.Attribute) Item {
	item := Item{a.Name, a.Type, a.Doc}
	if a.Required {
		item.Type += "; required"
	} else if a.Default != "" {
		item.Type += "; default `" + a.Default + "`"
	}
	return item
}

// Functions gives a page for each function, in order of name.
func Functions(language *eval.Language) (pages []Page) {
	for _, f := range language.Functions {
		pages = append(pages, Function(f))
	}
	slices.SortFunc(pages, func(a, b Page) int { return cmp.Compare(a.Name, b.Name) })
	return pages
}

// Function describes one function.
func Function(f eval.Function) Page {
	page := Page{Name: f.Name, Title: f.Signature(), Doc: f.Doc}
	for _, p := range f.Params {
		page.Takes = append(page.Takes, Item{Name: p.Name, Type: p.Type})
	}
	return page
}

// Find gives every page that has a name. A nested block is found by its short or its full name: ricker, or
// recruitment.ricker.
func Find(language *eval.Language, name string) (found []Page, err error) {
	var names []string
	var search func([]Page)
	search = func(pages []Page) {
		for _, page := range pages {
			own := page.Name[strings.LastIndex(page.Name, ".")+1:]
			names = append(names, own)
			if page.Name == name || own == name {
				found = append(found, page)
			}
			search(page.Contains)
		}
	}
	search(slices.Concat(Blocks(language), Functions(language)))
	if len(found) > 0 {
		return found, nil
	} else if block, _, dotted := strings.Cut(name, "."); dotted && slices.Contains(names, block) {
		return Find(language, block) // an attribute is on its block's page
	} else if nearest, ok := dsl.Nearest(name, names); ok {
		return nil, fmt.Errorf("there is no block or function %q. Did you mean %q?", name, nearest)
	}
	return nil, fmt.Errorf("there is no block or function %q. With no name, doc lists them all", name)
}
