package rdata

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
)

// Kind is the type of an R value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota // also the kind of a value that is missing
	Logical
	Integer
	Real
	Character
	List
	S4      // an object that has only slots
	Skipped // a function, an environment or anything else whose content is not kept
)

// node is an R value. It is not changed once it has been read.
type node struct {
	kind    Kind
	what    string    // of a Skipped value, such as "a function"
	numbers []float64 // of Logical, Integer and Real; NA is NaN
	texts   []string  // of Character; NA is naText
	items   []*node   // of a List
	attrs   []attribute
}

type attribute struct {
	name  string
	value *node
}

// naText stands for a missing string. R's strings cannot hold a NUL.
const naText = "\x00"

var null = &node{}

func (n *node) attr(name string) *node {
	for _, a := range n.attrs {
		if a.name == name {
			return a.value
		}
	}
	return null
}

func (n *node) length() int { return len(n.numbers) + len(n.texts) + len(n.items) }

// A Value is an R value with the path that leads to it, such as fit$sdrep$estY.
//
// Steps to a part never fail. A part that is not there gives a missing Value, and so does every step from it. Asking a
// missing Value for its content gives an error that names the first part that was not there.
type Value struct {
	node *node
	path string
	err  error
}

func (v Value) content() *node {
	if v.node == nil {
		return null
	}
	return v.node
}

// Path is how R would refer to the value.
func (v Value) Path() string { return v.path }

// Exists reports whether the value is there and is not NULL.
func (v Value) Exists() bool { return v.Kind() != Null }

// Err is nil if the value exists, and otherwise says what is missing.
func (v Value) Err() error {
	if v.err != nil || v.Exists() {
		return v.err
	}
	return v.Errorf("is missing")
}

// Errorf gives an error that starts with the value's path: Errorf("has %d rows", n).
func (v Value) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s %w", text.Printable(v.path), fmt.Errorf(format, args...))
}

// Kind is the value's type. A factor is an Integer, and a data frame is a List.
func (v Value) Kind() Kind { return v.content().kind }

// Len is the number of elements of a vector or a list.
func (v Value) Len() int { return v.content().length() }

// Class is the value's class attribute, if it has one.
func (v Value) Class() []string { return slices.Clone(v.content().attr("class").texts) }

// Is reports whether the class attribute names this class. A file does not say what an S4 class inherits from.
func (v Value) Is(class string) bool { return slices.Contains(v.content().attr("class").texts, class) }

// Describe says what sort of value this is, for a message: "a list".
func (v Value) Describe() string {
	switch class := v.Class(); {
	case v.Is("data.frame"):
		return "a data frame"
	case len(class) > 0:
		return "an object of class " + text.Printable(text.Clip(class[0], 40))
	case v.Kind() == Skipped:
		return v.node.what
	case len(v.Dim()) == 2:
		return "a matrix"
	case len(v.Dim()) > 2:
		return fmt.Sprintf("an array of %d dimensions", len(v.Dim()))
	}
	return [...]string{
		Null: "NULL", Logical: "a logical vector", Integer: "a numeric vector", Real: "a numeric vector",
		Character: "text", List: "a list", S4: "an S4 object",
	}[v.Kind()]
}

// Names are the names of a list's or a vector's elements, or of a data frame's columns. They are nil if there are none.
func (v Value) Names() []string {
	if names := v.content().attr("names"); names.length() == v.Len() {
		return labels(names)
	}
	if len(v.Dim()) == 1 {
		return v.DimNames(0)
	}
	return nil
}

// Get follows names as R's $ does, but only by whole names. It also picks a named element of a vector, and a slot of
// an S4 object. Of elements that share a name it gives the first.
func (v Value) Get(names ...string) Value {
	for _, name := range names {
		v = v.element(name)
	}
	return v
}

func (v Value) element(name string) Value {
	if v.Kind() == S4 {
		return v.Attr(name)
	}
	if i := slices.Index(v.Names(), name); i >= 0 {
		return v.part(v.node.at(i), "$"+spelled(name))
	}
	if v.Kind() == Skipped {
		return Value{path: v.path + "$" + spelled(name), err: v.Errorf("is %s, which is not read", v.node.what)}
	}
	return v.part(null, "$"+spelled(name))
}

// At gives the element at an index, counted from 0.
func (v Value) At(i int) Value {
	step := "[[" + strconv.Itoa(i+1) + "]]"
	if i < 0 || i >= v.Len() {
		return v.part(null, step)
	}
	if names := v.node.attr("names").texts; i < len(names) && names[i] != "" && names[i] != naText {
		step = "$" + spelled(names[i])
	}
	return v.part(v.node.at(i), step)
}

// Items gives every element of a list or a vector.
func (v Value) Items() []Value {
	items := make([]Value, v.Len())
	for i := range items {
		items[i] = v.At(i)
	}
	return items
}

// Attr gives an attribute, or a slot of an S4 object.
func (v Value) Attr(name string) Value { return v.part(v.content().attr(name), "@"+spelled(name)) }

// AttrNames are the names of the value's attributes or slots.
func (v Value) AttrNames() (names []string) {
	for _, a := range v.content().attrs {
		names = append(names, a.name)
	}
	return names
}

func (v Value) part(n *node, step string) Value {
	return Value{node: n, path: v.path + step, err: v.Err()}
}

// at gives a list's element, or a vector of one of a vector's elements.
func (n *node) at(i int) *node {
	switch n.kind {
	case List:
		return n.items[i]
	case Character:
		return &node{kind: Character, texts: n.texts[i : i+1]}
	}
	one := &node{kind: n.kind, numbers: n.numbers[i : i+1]}
	if levels := n.attr("levels"); levels != null {
		one.attrs = []attribute{{"levels", levels}, {"class", n.attr("class")}}
	}
	return one
}

var plainName = pattern.Lazy(`^[\pL.][\pL\d._]*$`)

// spelled puts a name in backticks where R would need them.
func spelled(name string) string {
	if plainName().MatchString(name) {
		return name
	}
	return "`" + name + "`"
}

var pathStep = pattern.Lazy("^(?:\\[\\[(\\d+)]]|([$@]?)(?:`([^`]*)`|([^$@[`]+)))")

// follow takes the steps of a path as R writes it, such as stocks$cod@harvest or fits[[2]].
func (v Value) follow(path string) Value {
	for path != "" {
		step := pathStep().FindStringSubmatch(path)
		switch {
		case step == nil:
			return v.part(null, path)
		case step[1] != "":
			position, _ := strconv.Atoi(step[1]) // one that is too large is missing too
			v = v.At(position - 1)
		case step[2] == "@":
			v = v.Attr(step[3] + step[4])
		default:
			v = v.Get(step[3] + step[4])
		}
		path = strings.TrimPrefix(path, step[0])
	}
	return v
}
