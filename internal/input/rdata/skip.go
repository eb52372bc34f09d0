package rdata

import "io"

// Code and environments have no stated length, so they must be parsed in order to be passed over.

var (
	skippedFunction    = skipped("a function")
	skippedEnvironment = skipped("an environment")
	skippedCode        = skipped("R code")
	skippedPointer     = skipped("a pointer")
	skippedComplex     = skipped("a complex vector")
	skippedRaw         = skipped("a raw vector")
)

func skipped(what string) *node { return &node{kind: Skipped, what: what} }

// skipItem passes over an item that holds no data for us, and keeps the table of references in step.
func (d *decoder) skipItem(flags int) (n *node) {
	defer func(was bool) { d.skipping = was }(d.skipping)
	d.skipping = true
	switch flags & typeBits {
	case globalEnvType, baseEnvType, emptyEnvType, baseNamespaceType:
		return skippedEnvironment
	case missingArgType, unboundType:
		return skippedCode
	case namespaceType, packageType, persistentType:
		d.integer() // always 0
		elements(d, 0, func(int) string { return d.text(d.integer()) })
		return d.remember(skippedEnvironment)
	case environmentType:
		d.integer() // whether it is locked
		d.remember(skippedEnvironment)
		d.skipItems(4) // its enclosure, frame, hash table and attributes
		return skippedEnvironment
	case closureType:
		d.pairlist(flags, "")
		return skippedFunction
	case callType, promiseType, dotsType:
		d.pairlist(flags, "")
		return skippedCode
	case specialType, builtinType:
		d.characters(io.Discard, d.integer())
		n = skippedFunction
	case expressionType:
		d.skipItems(d.length())
		n = skippedCode
	case bytecodeType:
		d.integer() // the number of shared calls
		d.skipBytecode()
		n = skippedCode
	case pointerType:
		n = d.remember(skippedPointer)
		d.skipItems(2) // what it protects, and its tag
	case weakReferenceType:
		n = d.remember(skippedPointer)
	case complexType:
		length := d.length()
		d.skipElements(length, 8)
		d.skipElements(length, 8)
		n = skippedComplex
	case rawType:
		d.skipElements(d.length(), 1)
		n = skippedRaw
	default:
		d.damaged("R has no type %d", flags&typeBits)
		return null
	}
	if flags&hasAttributes != 0 {
		d.item()
	}
	return n
}

func (d *decoder) skipItems(count int) {
	for ; count > 0 && d.err == nil; count-- {
		d.item()
	}
}

// skipBytecode passes over the instructions, and then the constants, each of which follows its type.
func (d *decoder) skipBytecode() {
	defer d.ascend()
	if !d.descend() {
		return
	}
	d.item()
	for count := d.integer(); count > 0 && d.err == nil; count-- {
		if constant := d.integer(); constant == bytecodeType {
			d.skipBytecode()
		} else {
			d.skipConstant(constant)
		}
	}
}

// skipConstant passes over a constant of bytecode. Calls have a form of their own there, so that they can be shared.
func (d *decoder) skipConstant(cell int) {
	defer d.ascend()
	for d.descend(); d.err == nil; cell = d.integer() {
		if cell == sharedCallType {
			d.integer() // its number
			cell = d.integer()
		}
		switch cell {
		case sharedCallUseType:
			d.integer()
			return
		case attrCallType, attrPairlistType:
			d.skipItems(2) // its attributes and its tag
		case callType, pairlistType:
			d.item() // its tag
		default:
			d.item()
			return
		}
		d.skipConstant(d.integer())
	}
}
