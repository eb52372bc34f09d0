package value

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"math"
	"strconv"
)

// A Digest is a fingerprint. It identifies a value by its content, never by its name or its place in a file.
type Digest [sha256.Size]byte

// Derive gives the fingerprint of what the named step makes from this value and some arguments.
func (f Digest) Derive(step string, args ...Value) Digest {
	return hashOf(appendText(f[:], step), List(args), true)
}

// An Identity is the same for values that are [Equal], and can key a Go map.
type Identity Digest

// Identify gives a value's identity.
func Identify(v Value) Identity { return hashOf(nil, v, false) }

// Fingerprint is the same for two values only if they differ in nothing but their names and their places in files.
// Unlike [Identify], it includes notes, and whether a list is a set. Slow work is shared under it.
func Fingerprint(v Value) Identity { return hashOf(nil, v, true) }

// hashOf hashes some bytes followed by a value.
func hashOf(start []byte, v Value, extras bool) [sha256.Size]byte {
	h := hasher{extras: extras}
	rest := h.appendValue(start, v)
	if h.earlier == nil {
		return sha256.Sum256(rest)
	}
	h.earlier.Write(rest)
	return [sha256.Size]byte(h.earlier.Sum(nil))
}

// A hasher hashes a large value piece by piece, since its bytes can take more memory than the value itself.
type hasher struct {
	extras  bool
	earlier hash.Hash // nil until the first piece is full
}

// flushIfFull gives the bytes that are still to be hashed.
func (h *hasher) flushIfFull(b []byte) []byte {
	const piece = 16 << 10
	if len(b) < piece {
		return b
	}
	if h.earlier == nil {
		h.earlier = sha256.New()
	}
	h.earlier.Write(b)
	return b[:0]
}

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
	if year := mapKeyOf(v).year; year != 0 {
		b = binary.AppendUvarint(append(b, 'y'), uint64(year))
	}
	return appendNote(b, NoteOf(v))
}

// appendValue writes a value as bytes to be hashed. Each type starts with its own letter, so that no two values give
// the same bytes.
func (h *hasher) appendValue(b []byte, v Value) []byte {
	b = h.flushIfFull(b)
	if h.extras {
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
			b = h.appendValue(b, item)
		}
		return append(b, ']')
	case Map:
		b = append(b, '{')
		for _, key := range v.Keys() {
			b = h.appendValue(appendText(append(b, 'k'), key), v[key])
		}
		return append(b, '}')
	case Opaque:
		return append(append(b, 'o'), v.digest[:]...)
	case blockValue:
		return append(append(b, 'i'), v.block().Digest[:]...)
	}
	return append(b, '0')
}
