package rdata

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A parser reads the data that dput, dump and ADMB2R write. It knows a few functions that only put values together,
// and refuses any other.
type parser struct {
	scanner
	memory *budget
	depth  int
}

// readDput reads one value, or else assignments, which it gives as a named list.
func readDput(in io.Reader, memory *budget) (root *node, hasNames bool, err error) {
	raw, err := io.ReadAll(io.LimitReader(in, maxText+1))
	source, binaryAt := text.Decode(raw)
	switch {
	case isEnd(err):
		return nil, false, fmt.Errorf("the file is cut short: it ends after %d unpacked bytes. %s", len(raw), copyAgain)
	case err != nil:
		return nil, false, fmt.Errorf("the file is damaged (%w). %s", err, copyAgain)
	case text.IsLFSPointer(raw):
		return nil, false, errors.New("it is only a Git LFS pointer. Fetch the file itself with `git lfs pull`")
	case binaryAt >= 0:
		return nil, false, errors.New("it is not a file that R's save, saveRDS or dput wrote")
	case len(raw) > maxText:
		return nil, false, fmt.Errorf("its text is longer than the limit of %d MiB", maxText>>20)
	}
	p := &parser{scanner: scanner{source: string(source)}, memory: memory}
	if p.peek() == endOfText {
		return nil, false, errors.New("the file is empty")
	}
	var objects arguments
	for name := p.nameBefore("<-"); name != ""; name = p.nameBefore("<-") {
		objects.add(name, p.value())
	}
	root = objects.list()
	if len(objects.values) == 0 {
		root = p.value()
	}
	if p.peek() != endOfText {
		p.unexpected("the end of the file")
	}
	return root, len(objects.values) > 0, p.err
}

// value reads a term, or a range such as 1:10.
func (p *parser) value() *node {
	first := p.term()
	if !p.accept(":") {
		return first
	}
	last := p.term()
	if len(first.numbers) != 1 || len(last.numbers) != 1 || math.IsNaN(last.numbers[0]-first.numbers[0]) {
		p.failf("a range needs a number on each side of its colon")
		return null
	}
	span := last.numbers[0] - first.numbers[0]
	numbers, err := sequence(math.Floor(math.Abs(span))+1, first.numbers[0], math.Copysign(1, span), p.memory)
	p.fail(err)
	return &node{kind: Integer, numbers: numbers}
}

func (p *parser) term() *node {
	p.fail(p.memory.spend(1, nodeBytes))
	if x, kind, isNumber := p.number(); isNumber {
		return &node{kind: kind, numbers: []float64{x}}
	}
	if c := p.peek(); c == '"' || c == '\'' {
		return &node{kind: Character, texts: []string{p.quoted()}}
	}
	start := p.offset
	switch name := p.word(); {
	case name == "NULL":
		return null
	case name == "NA_character_":
		return &node{kind: Character, texts: []string{naText}}
	case name != "" && p.accept("("):
		return p.call(name, start)
	}
	p.offset = start
	p.unexpected("a value")
	return null
}

var emptyKinds = map[string]Kind{
	"logical": Logical, "integer": Integer, "numeric": Real, "double": Real, "character": Character,
}

// call reads the rest of a call that begins at start.
func (p *parser) call(function string, start int) *node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		p.fail(errDepth)
	}
	switch function {
	case "c":
		return p.combine(start)
	case "list", "pairlist":
		return p.arguments(start).list()
	case "structure":
		return p.structure(p.arguments(start))
	case "new":
		return p.object(p.arguments(start))
	}
	if kind, isVector := emptyKinds[function]; isVector && p.accept("0") && p.accept(")") {
		return &node{kind: kind}
	}
	p.offset = start
	p.failf("%s(…) is R code, and only data are read. In R, save the value with saveRDS", text.Clip(function, 40))
	return null
}

type arguments struct {
	names  []string
	values []*node
}

func (a *arguments) add(name string, value *node) {
	a.names = append(a.names, name)
	a.values = append(a.values, value)
}

func (a arguments) list() *node { return withNames(&node{kind: List, items: a.values}, a.names) }

func withNames(n *node, names []string) *node {
	if cmp.Or(names...) != "" {
		n.attrs = []attribute{{"names", &node{kind: Character, texts: names}}}
	}
	return n
}

func (p *parser) arguments(start int) (all arguments) {
	p.eachArgument(start, all.add)
	return all
}

// eachArgument reads up to the closing bracket of the call that begins at start.
func (p *parser) eachArgument(start int, use func(name string, value *node)) {
	outer := p.openCall
	p.openCall = start
	for p.err == nil && !p.accept(")") {
		use(p.nameBefore("="), p.value())
		if !p.accept(",") && p.peek() != ')' {
			p.unexpected("a comma or a closing bracket")
		}
	}
	p.openCall = outer
}

// combine reads the arguments of c as one vector, of the most general kind among them.
func (p *parser) combine(start int) *node {
	var vector node
	var names []string
	p.eachArgument(start, func(name string, part *node) {
		if part.kind > Character {
			p.failf("c(…) is read only with numbers or text in it")
			return
		}
		// The part's elements are kept, and the part is not.
		p.fail(p.memory.spend(1, part.length()*(numberBytes+stringBytes)-nodeBytes))
		if name != "" {
			names = append(names, make([]string, vector.length()-len(names))...)
			names = append(names, slices.Repeat([]string{name}, part.length())...)
		}
		vector.kind = max(vector.kind, part.kind)
		if vector.kind == Character {
			vector.texts = append(append(vector.texts, asTexts(vector.numbers)...), asTexts(part.numbers)...)
			vector.texts = append(vector.texts, part.texts...)
			vector.numbers = nil
		} else {
			vector.numbers = append(vector.numbers, part.numbers...)
		}
	})
	if names != nil {
		names = append(names, make([]string, vector.length()-len(names))...)
	}
	return withNames(&vector, names)
}

func asTexts(numbers []float64) (texts []string) {
	for _, x := range numbers {
		if math.IsNaN(x) {
			texts = append(texts, naText)
		} else {
			texts = append(texts, numberText(x))
		}
	}
	return texts
}

// oldAttributeNames are those that R wrote before version 4.
var oldAttributeNames = map[string]string{
	".Names": "names", ".Dim": "dim", ".Dimnames": "dimnames", ".Label": "levels", ".Tsp": "tsp",
}

// structure gives its first argument with the others as attributes.
func (p *parser) structure(given arguments) *node {
	if len(given.values) == 0 {
		p.failf("structure() has no value in it")
		return null
	}
	n := *given.values[0]
	n.attrs = nil
	for i := len(given.names) - 1; i > 0; i-- { // the first attribute of a name is the one that is found
		n.attrs = append(n.attrs, attribute{cmp.Or(oldAttributeNames[given.names[i]], given.names[i]), given.values[i]})
	}
	p.fail(p.memory.spend(len(given.values[0].attrs), stringBytes+numberBytes))
	n.attrs = append(n.attrs, given.values[0].attrs...)
	return &n
}

// object gives an S4 object from its class, its data part if it has one, and its slots.
func (p *parser) object(given arguments) *node {
	if len(given.values) == 0 {
		p.failf("new() names no class")
		return null
	}
	var parts arguments
	parts.add("", &node{kind: S4})
	parts.add("class", given.values[0])
	for i := 1; i < len(given.names); i++ {
		if name := given.names[i]; name == "" || name == ".Data" {
			parts.values[0] = given.values[i]
		} else {
			parts.add(name, given.values[i])
		}
	}
	return p.structure(parts)
}
