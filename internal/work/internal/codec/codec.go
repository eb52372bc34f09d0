// Package codec turns Go values into bytes and back, exactly. encoding/gob would not do: it drops unexported fields,
// the sign of a zero, and the difference between nil and empty. The bytes are only for the build that wrote them.
//
// The bytes are the size of the bulk, the bulk, and then all else. The bulk is the content of each []float64 and
// []byte as it lies in memory, on whole words, so that reading need not copy it.
package codec

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"unsafe"

	"github.com/stockplan/stockplan/internal/numeric/memory"
)

// A Codec lists the types that an interface may hold.
type Codec []reflect.Type

// Encode writes what a pointer points to, which must have no cycle. It fails on functions, channels and unlisted types
// in interfaces.
func (types Codec) Encode(pointer reflect.Value) ([]byte, error) {
	// A first pass finds the size, since a buffer that grew would take three times the memory of a large value.
	sized := encoder{types: types}
	sized.write(pointer.Elem())
	room := memory.Make[byte](wordBytes + sized.bulkBytes + len(sized.bytes))
	e := encoder{types: types, bytes: sized.bytes[:0], bulk: room[:wordBytes]}
	e.write(pointer.Elem())
	binary.LittleEndian.PutUint64(e.bulk, uint64(e.bulkBytes))
	return append(e.bulk, e.bytes...), e.err
}

// Decode reads what Encode wrote for a pointer of the same type, into a zero value. Any []float64 or []byte in it may
// share the input.
func (types Codec) Decode(bytes []byte, pointer reflect.Value) error {
	if len(bytes) < wordBytes || binary.LittleEndian.Uint64(bytes) > uint64(len(bytes)-wordBytes) {
		return errMisfit
	}
	end := wordBytes + int(binary.LittleEndian.Uint64(bytes))
	d := decoder{types: types, bulk: aligned(bytes[wordBytes:end]), bytes: bytes[end:]}
	d.read(pointer.Elem())
	if d.failed || len(d.bytes) > 0 || len(d.bulk) > 0 {
		return errMisfit
	}
	return nil
}

var errMisfit = errors.New("the bytes do not fit the type")

const wordBytes = 8

// wholeWords rounds a number of bytes up.
func wholeWords(bytes int) int { return (bytes + wordBytes - 1) / wordBytes * wordBytes }

// aligned gives bytes that start on a word. It copies them only if they do not.
func aligned(bytes []byte) []byte {
	if uintptr(unsafe.Pointer(unsafe.SliceData(bytes)))%wordBytes == 0 {
		return bytes
	}
	room := bytesOf(make([]float64, wholeWords(len(bytes))/wordBytes))
	return room[:copy(room, bytes)]
}

func bytesOf(floats []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(floats))), wordBytes*len(floats))
}

// A length, or the position of a type, is written plus 1, and nil as 0. Every value takes at least one byte.
const isNil = 0

// A []float64 that is the very one before it, as a draw's M is in every year, is written as isRepeat, and is shared
// again when it is read. The length of any other is written plus 2.
const isRepeat = 1

// These two are most of a large value, and are much quicker without reflection.
var (
	floatsType = reflect.TypeFor[[]float64]()
	bytesType  = reflect.TypeFor[[]byte]()
)

// field gives a struct's field so that it can be read and set, even if it is unexported.
func field(v reflect.Value, i int) reflect.Value {
	f := v.Field(i)
	if f.CanSet() {
		return f
	}
	return reflect.NewAt(f.Type(), unsafe.Pointer(f.UnsafeAddr())).Elem()
}

func floatsIn(v reflect.Value) *[]float64 { return (*[]float64)(unsafe.Pointer(v.UnsafeAddr())) }

// addressable copies a value from a map or an interface to where [field] can reach its parts.
func addressable(v reflect.Value) reflect.Value {
	own := reflect.New(v.Type()).Elem()
	own.Set(v)
	return own
}

type encoder struct {
	types     Codec
	bytes     []byte
	bulk      []byte // nil in the pass that only finds the size
	bulkBytes int
	last      []float64
	err       error
}

func (e *encoder) addBulk(content []byte) {
	size := wholeWords(len(content))
	e.bulkBytes += size
	if e.bulk != nil {
		e.bulk = append(append(e.bulk, content...), make([]byte, size-len(content))...)
	}
}

func (e *encoder) count(n int) { e.bytes = binary.AppendUvarint(e.bytes, uint64(n)) }

func (e *encoder) float(x float64) {
	e.bytes = binary.LittleEndian.AppendUint64(e.bytes, math.Float64bits(x))
}

func (e *encoder) write(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		e.bytes = binary.AppendVarint(e.bytes, v.Int())
	case v.CanUint():
		e.bytes = binary.AppendUvarint(e.bytes, v.Uint())
	case v.CanFloat():
		e.float(v.Float())
	case kind == reflect.String:
		e.count(v.Len())
		e.bytes = append(e.bytes, v.String()...)
	case kind == reflect.Struct:
		e.count(v.NumField())
		for i := range v.NumField() {
			e.write(field(v, i))
		}
	case kind == reflect.Array:
		e.writeElements(v)
	case v.IsZero(): // false, or nil
		e.count(isNil)
	case kind == reflect.Bool:
		e.count(1)
	case kind == reflect.Pointer:
		e.count(1)
		e.write(v.Elem())
	case v.Type() == floatsType:
		e.writeFloats(*floatsIn(v))
	case kind == reflect.Slice:
		e.writeElements(v)
	case kind == reflect.Map:
		e.count(v.Len() + 1)
		for key, member := range v.Seq2() {
			e.write(addressable(key))
			e.write(addressable(member))
		}
	case kind == reflect.Interface && slices.Contains(e.types, v.Elem().Type()):
		e.count(slices.Index(e.types, v.Elem().Type()) + 1)
		e.write(addressable(v.Elem()))
	default:
		e.err = fmt.Errorf("a %s cannot be stored", v.Type())
	}
}

func (e *encoder) writeElements(v reflect.Value) {
	e.count(v.Len() + 1)
	if v.Type() == bytesType {
		e.addBulk(v.Bytes())
		return
	}
	for i := range v.Len() {
		e.write(v.Index(i))
	}
}

func (e *encoder) writeFloats(floats []float64) {
	if len(floats) > 0 && len(floats) == len(e.last) && &floats[0] == &e.last[0] {
		e.count(isRepeat)
		return
	}
	e.last = floats
	e.count(len(floats) + 2)
	e.addBulk(bytesOf(floats))
}

type decoder struct {
	types       Codec
	bytes, bulk []byte
	last        []float64
	failed      bool // from then on, all that is read is zero
}

// takeBulk gives the next n bytes of the bulk, with no room to append to. They are never nil.
func (d *decoder) takeBulk(n int) []byte {
	if wholeWords(n) > len(d.bulk) {
		d.failed = true
	}
	if d.failed || n == 0 {
		return []byte{}
	}
	taken := d.bulk[:n:n]
	d.bulk = d.bulk[wholeWords(n):]
	return taken
}

func (d *decoder) take(n int) []byte {
	if n <= 0 || n > len(d.bytes) {
		d.failed = d.failed || n != 0
		return nil
	}
	taken := d.bytes[:n]
	d.bytes = d.bytes[n:]
	return taken
}

func (d *decoder) unsigned() uint64 {
	x, n := binary.Uvarint(d.bytes)
	if d.take(n) == nil {
		d.failed = true
	}
	return x
}

// count reads a number of things that follow, plus at most 2.
func (d *decoder) count() int {
	n := d.unsigned()
	if d.failed || n > uint64(len(d.bytes)+len(d.bulk)+len(d.types))+2 {
		d.failed = true
		return 0
	}
	return int(n)
}

func (d *decoder) float() float64 {
	if bytes := d.take(8); bytes != nil {
		return math.Float64frombits(binary.LittleEndian.Uint64(bytes))
	}
	return 0
}

func (d *decoder) floats() []float64 {
	count := d.count()
	switch count {
	case isNil:
		return nil
	case isRepeat:
		return d.last
	}
	d.last = []float64{}
	if bytes := d.takeBulk(wordBytes * (count - 2)); len(bytes) > 0 {
		d.last = unsafe.Slice((*float64)(unsafe.Pointer(&bytes[0])), count-2)
	}
	return d.last
}

func (d *decoder) read(v reflect.Value) {
	switch {
	case v.Type() == floatsType:
		*floatsIn(v) = d.floats()
	case v.CanInt():
		zigzag := d.unsigned()
		v.SetInt(int64(zigzag>>1) ^ -int64(zigzag&1))
	case v.CanUint():
		v.SetUint(d.unsigned())
	case v.CanFloat():
		v.SetFloat(d.float())
	default:
		if count := d.count(); count != isNil {
			d.readParts(v, count)
		}
	}
}

// readParts reads a value that is not nil, after the count that starts it.
func (d *decoder) readParts(v reflect.Value, count int) {
	readNew := func(t reflect.Type) reflect.Value {
		made := reflect.New(t).Elem()
		d.read(made)
		return made
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(true)
	case kind == reflect.String:
		v.SetString(string(d.take(count)))
	case kind == reflect.Pointer:
		v.Set(readNew(v.Type().Elem()).Addr())
	case kind == reflect.Struct && count == v.NumField():
		for i := range count {
			d.read(field(v, i))
		}
	case v.Type() == bytesType:
		v.SetBytes(d.takeBulk(count - 1))
	case count-1 > len(d.bytes) && kind != reflect.Interface:
		d.failed = true
	case kind == reflect.Slice && v.Type().Elem() == floatsType:
		rows := make([][]float64, count-1)
		for i := range rows {
			rows[i] = d.floats()
		}
		*(*[][]float64)(unsafe.Pointer(v.UnsafeAddr())) = rows
	case kind == reflect.Slice, kind == reflect.Array && count-1 == v.Len():
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), count-1, count-1))
		}
		for i := range count - 1 {
			d.read(v.Index(i))
		}
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for range count - 1 {
			key := readNew(v.Type().Key())
			v.SetMapIndex(key, readNew(v.Type().Elem()))
		}
	case kind == reflect.Interface && count <= len(d.types) && d.types[count-1].Implements(v.Type()):
		v.Set(readNew(d.types[count-1]))
	default:
		d.failed = true
	}
}
