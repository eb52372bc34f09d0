package rdata

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
)

// The format is described under "Serialization Formats" in the manual R Internals.

var (
	workspaceMark = pattern.Lazy(`^RD[XAB]\d\r?\n`)
	streamMark    = pattern.Lazy(`^[XAB]\r?\n`)
)

// The type of an item is the lowest byte of its flags.
const (
	symbolType        = 1
	pairlistType      = 2
	closureType       = 3
	environmentType   = 4
	promiseType       = 5
	callType          = 6
	specialType       = 7
	builtinType       = 8
	stringType        = 9
	logicalType       = 10
	integerType       = 13
	realType          = 14
	complexType       = 15
	characterType     = 16
	dotsType          = 17
	listType          = 19
	expressionType    = 20
	bytecodeType      = 21
	pointerType       = 22
	weakReferenceType = 23
	rawType           = 24
	s4Type            = 25
	altrepType        = 238
	attrPairlistType  = 239
	attrCallType      = 240
	baseEnvType       = 241
	emptyEnvType      = 242
	sharedCallUseType = 243
	sharedCallType    = 244
	persistentType    = 247
	packageType       = 248
	namespaceType     = 249
	baseNamespaceType = 250
	missingArgType    = 251
	unboundType       = 252
	globalEnvType     = 253
	nullType          = 254
	referenceType     = 255
)

const (
	typeBits      = 0xff
	hasAttributes = 1 << 9
	hasTag        = 1 << 10
)

// A decoder builds values from a stream.
type decoder struct {
	stream
	memory     *budget
	native     encoding.Encoding // of strings that have no mark of their own; nil for UTF-8
	references []*node           // symbols, environments and pointers, which are written only once
	skipping   bool              // inside something whose content is not kept
	depth      int
	trail      []step // the way to the item being read, which stays as it is after an error
}

// A step leads to a list's element by position, since the names come after the elements, or to a tagged part.
type step struct {
	position  int
	mark, tag string
}

// readSerialized reads an .rds, or an .RData as a list of its objects.
func readSerialized(in *bufio.Reader, isWorkspace bool, name string, memory *budget) (*node, error) {
	d := &decoder{stream: stream{in: in}, memory: memory}
	if isWorkspace {
		name = ""
		if mark := d.line(); mark[3] == '1' {
			return nil, errors.New("it has the format of R before version 1.4. Load it in R and save it again")
		}
	}
	if err := d.header(); err != nil {
		return nil, err
	}
	root := d.item()
	if d.err == nil { // a checksum is tested only at the end
		_, err := io.CopyN(io.Discard, in, 1<<16)
		if err != io.EOF {
			d.fail(err)
		}
	}
	if d.err != nil {
		return nil, d.explain(name)
	}
	return root, nil
}

// line reads one of the short lines that start a file.
func (d *decoder) line() (line string) {
	for d.err == nil && len(line) < 6 && !strings.HasSuffix(line, "\n") {
		line += string(d.take(1))
	}
	return strings.TrimSpace(line)
}

func (d *decoder) header() error {
	switch d.line() {
	case "X":
		d.order = binary.BigEndian
	case "B": // the order of the machine that wrote it, which the small version number shows
		d.order = binary.LittleEndian
		if first, _ := d.in.Peek(1); string(first) == "\x00" {
			d.order = binary.BigEndian
		}
	case "A":
	default:
		d.damaged("the header names none of R's formats")
	}
	version := d.integer()
	d.skipElements(2, 4) // the versions of R that wrote it and that can read it
	if version == 3 {
		var name strings.Builder
		d.characters(&name, min(d.integer(), 64))
		d.native = encodingNamed(name.String())
	}
	if d.err == nil && version != 2 && version != 3 {
		return fmt.Errorf("it has version %d of R's format, and only 2 and 3 are read. "+
			"In R, save it again with version = 3", version)
	}
	return nil
}

// explain says where reading stopped, and why.
func (d *decoder) explain(name string) error {
	path := name
	for _, step := range d.trail[:min(len(d.trail), 8)] {
		if step.tag == "" {
			path += "[[" + strconv.Itoa(step.position+1) + "]]"
		} else {
			path += step.mark + spelled(step.tag)
		}
	}
	place := fmt.Sprintf("after %d unpacked bytes", d.offset)
	if len(d.trail) > 0 {
		place += ", inside " + text.Printable(text.Clip(strings.TrimPrefix(path, "$"), 200))
	}
	switch d.err {
	case errUnpacked, errMemory, errLength, errDepth:
		return d.err
	}
	if isEnd(d.err) {
		return fmt.Errorf("the file is cut short: it ends %s. %s", place, copyAgain)
	}
	return fmt.Errorf("the file is damaged %s (%w). %s", place, d.err, copyAgain)
}

// descend counts a level of nesting, and reports whether to go on. The caller must ascend in either case.
func (d *decoder) descend() bool {
	d.depth++
	if d.depth > maxDepth {
		d.fail(errDepth)
	}
	return d.err == nil
}

func (d *decoder) ascend() { d.depth-- }

func (d *decoder) spend(count, bytesEach int) {
	if !d.skipping {
		d.fail(d.memory.spend(count, bytesEach))
	}
}

func (d *decoder) item() *node { return d.itemWith(d.integer()) }

func (d *decoder) itemAt(place step) *node {
	if d.skipping || d.err != nil {
		return d.item()
	}
	d.trail = append(d.trail, place)
	n := d.item()
	if d.err == nil {
		d.trail = d.trail[:len(d.trail)-1]
	}
	return n
}

func (d *decoder) itemWith(flags int) *node {
	defer d.ascend()
	if !d.descend() {
		return null
	}
	d.spend(1, nodeBytes)
	n := &node{}
	switch flags & typeBits {
	case nullType:
		return null
	case referenceType:
		return d.reference(flags)
	case symbolType:
		return d.symbol()
	case pairlistType:
		return d.pairlist(flags, "$")
	case altrepType:
		return d.altrep()
	case logicalType:
		n.kind, n.numbers = Logical, d.numbers(4, d.integerAsReal)
	case integerType:
		n.kind, n.numbers = Integer, d.numbers(4, d.integerAsReal)
	case realType:
		n.kind, n.numbers = Real, d.numbers(8, d.real)
	case characterType:
		n.kind, n.texts = Character, elements(d, stringBytes, func(int) string { return d.text(d.integer()) })
	case stringType:
		n.kind, n.texts = Character, []string{d.text(flags)}
	case listType:
		n.kind, n.items = List, elements(d, numberBytes, func(i int) *node { return d.itemAt(step{position: i}) })
	case s4Type:
		n.kind = S4
	default:
		return d.skipItem(flags)
	}
	if flags&hasAttributes != 0 {
		n.attrs = d.attributes()
	}
	return n
}

func (d *decoder) length() int {
	length := int64(d.integer())
	if length == -1 { // a long vector's follows in two halves
		length = int64(d.integer()) << 32
		length |= int64(uint32(d.integer()))
	}
	switch {
	case length < 0:
		d.damaged("a vector has a negative length")
	case length >= maxUnpacked:
		d.fail(errUnpacked)
	case length > maxLength && !d.skipping:
		d.fail(errLength)
	}
	if d.err != nil {
		return 0
	}
	return int(length)
}

// elements reads a vector's length, and then its elements.
func elements[T any](d *decoder, bytesEach int, read func(i int) T) (all []T) {
	length := d.length()
	d.spend(length, bytesEach)
	for i := 0; i < length && d.err == nil; i++ {
		element := read(i)
		if !d.skipping {
			all = append(grown(all, length), element)
		}
	}
	return all
}

func (d *decoder) numbers(size int, read func() float64) []float64 {
	if d.skipping {
		d.skipElements(d.length(), size)
		return nil
	}
	return elements(d, numberBytes, func(int) float64 { return read() })
}

func (d *decoder) integerAsReal() float64 {
	n := d.integer()
	if n == naInteger {
		return math.NaN()
	}
	return float64(n)
}

// text reads a string whose flags have been read.
func (d *decoder) text(flags int) string {
	length := d.integer()
	switch {
	case flags&typeBits != stringType || length < -1:
		d.damaged("a string was expected")
		return ""
	case length == -1:
		return naText
	case d.skipping:
		d.characters(io.Discard, length)
		return ""
	}
	d.spend(length, 1)
	var raw strings.Builder
	d.characters(&raw, length)
	return toUTF8(raw.String(), flags, d.native)
}

// remember adds to the table of references, which grows even inside what is skipped.
func (d *decoder) remember(n *node) *node {
	d.fail(d.memory.spend(1, nodeBytes))
	d.references = append(d.references, n)
	return n
}

func (d *decoder) reference(flags int) *node {
	position := flags >> 8
	if position == 0 {
		position = d.integer()
	}
	if position < 1 || position > len(d.references) {
		d.damaged("it refers to item %d of %d", position, len(d.references))
		return null
	}
	return d.references[position-1]
}

// symbol reads a name as text. It is always kept, since a name inside a function may later tag an attribute.
func (d *decoder) symbol() *node {
	wasSkipping := d.skipping
	d.skipping = false
	name := d.text(d.integer())
	d.skipping = wasSkipping
	if name == "\x01NULL\x01" { // how a slot holds NULL
		return d.remember(null)
	}
	return d.remember(&node{kind: Character, texts: []string{name}})
}

// pairlist reads a chain of cells as a list named by their tags. A last link that is not NULL is an element too.
func (d *decoder) pairlist(flags int, mark string) *node {
	list := &node{kind: List}
	tags := &node{kind: Character}
	add := func(tag string, item *node) {
		if !d.skipping {
			d.spend(1, numberBytes+stringBytes)
			tags.texts = append(tags.texts, tag)
			list.items = append(list.items, item)
		}
	}
	for isFirst := true; d.err == nil && (isFirst || flags&typeBits == pairlistType); isFirst = false {
		if flags&hasAttributes != 0 {
			d.item()
		}
		tag := ""
		if flags&hasTag != 0 {
			tag = firstText(d.item())
		}
		add(tag, d.itemAt(step{len(list.items), mark, tag}))
		flags = d.integer()
	}
	if last := d.itemWith(flags); last != null {
		add("", last)
	}
	list.attrs = []attribute{{"names", tags}}
	return list
}

func firstText(n *node) string {
	if len(n.texts) == 0 {
		return ""
	}
	return n.texts[0]
}

func (d *decoder) attributes() (attrs []attribute) {
	flags := d.integer()
	if flags&typeBits != pairlistType {
		d.itemWith(flags)
		return nil
	}
	list := d.pairlist(flags, "@")
	for i, name := range list.attr("names").texts {
		attrs = append(attrs, attribute{name, list.items[i]})
	}
	return attrs
}
