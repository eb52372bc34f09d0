package value

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"strconv"
)

// A Digest is a fingerprint. It identifies a value by its content, never by its name or its place in a file.
type Digest [sha256.Size]byte

// Derive gives the fingerprint of what the named step makes from this value and some arguments.
func (f Digest) Derive(step string, args ...Value) Digest {
	return sha256.Sum256(appendValue(appendText(f[:], step), List(args), true))
}

// An Identity is the same for values that are [Equal], and can key a Go map.
type Identity Digest

// Identify gives a value's identity.
func Identify(v Value) Identity { return sha256.Sum256(appendValue(nil, v, false)) }

// Fingerprint is the same for two values only if they differ in nothing but their names and their places in files.
// Unlike [Identify], it includes notes, and whether a list is a set. Slow work is shared under it.
func Fingerprint(v Value) Identity { return sha256.Sum256(appendValue(nil, v, true)) }

func appendText(b []byte, s string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}

// appendExtras writes what a value carries that [Equal] does not look at.
func appendExtras(b []byte, v Value) []byte {
	if _, isSet := AsSet(v); isSet {
		return append(b, 's')
	}
	if key, ok := KeyOf(v); ok {
		b = binary.AppendUvarint(append(b, '#'), uint64(key))
	}
	return appendNote(b, NoteOf(v))
}

// appendValue writes a value as bytes to be hashed. Each type starts with its own letter, so that no two values give
// the same bytes.
func appendValue(b []byte, v Value, extras bool) []byte {
	if extras {
		b = appendExtras(b, v)
	}
	switch v := ListIfSet(v).(type) {
	case Number:
		return binary.LittleEndian.AppendUint64(append(b, 'n'), math.Float64bits(v.X+0))
	case Text:
		return appendText(append(b, 't'), v.S)
	case Bool:
		return strconv.AppendBool(append(b, 'b'), bool(v))
	case List:
		b = append(b, '[')
		for _, item := range v {
			b = appendValue(b, item, extras)
		}
		return append(b, ']')
	case Map:
		b = append(b, '{')
		for _, key := range v.Keys() {
			b = appendValue(appendText(append(b, 'k'), key), v[key], extras)
		}
		return append(b, '}')
	case Opaque:
		return append(append(b, 'o'), v.digest[:]...)
	case blockValue:
		return append(append(b, 'i'), v.block().Digest[:]...)
	}
	return append(b, '0')
}
