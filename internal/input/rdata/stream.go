package rdata

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A stream reads the integers, reals and strings of a serialized value. After its first error it gives only zeros.
type stream struct {
	in     *bufio.Reader
	order  binary.ByteOrder // nil in R's ASCII form
	offset int64            // unpacked bytes read
	err    error
}

const naInteger = math.MinInt32

func (s *stream) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// damage is something that R would not have written.
type damage string

func (d damage) Error() string { return string(d) }

func (s *stream) damaged(format string, args ...any) { s.fail(damage(fmt.Sprintf(format, args...))) }

// take gives the next few bytes, which are valid until the next read.
func (s *stream) take(count int) []byte {
	if s.err != nil {
		return make([]byte, count)
	}
	bytes, _ := s.in.Peek(count) // skip meets the same error
	if len(bytes) < count {
		bytes = make([]byte, count)
	}
	s.skip(int64(count))
	return bytes
}

func (s *stream) skip(count int64) {
	if s.offset+count > maxUnpacked {
		s.fail(errUnpacked)
	}
	for count > 0 && s.err == nil {
		skipped, err := s.in.Discard(int(min(count, 1<<30)))
		s.offset += int64(skipped)
		count -= int64(skipped)
		s.fail(err)
	}
}

// word gives the next item of the ASCII form.
func (s *stream) word() string {
	const longest = 100
	var word []byte
	for s.err == nil {
		switch c := s.take(1)[0]; {
		case c > ' ' && len(word) == longest:
			s.damaged("a number has over %d characters", longest)
		case c > ' ':
			word = append(word, c)
		case len(word) > 0:
			return string(word)
		}
	}
	return "0"
}

func (s *stream) integer() int {
	if s.order != nil {
		return int(int32(s.order.Uint32(s.take(4))))
	}
	word := s.word()
	if word == "NA" {
		return naInteger
	}
	n, err := strconv.ParseInt(word, 10, 32)
	if err != nil {
		s.damaged("%q is not a whole number", word)
	}
	return int(n)
}

func (s *stream) real() float64 {
	if s.order != nil {
		return math.Float64frombits(s.order.Uint64(s.take(8)))
	}
	word := s.word()
	if word == "NA" {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil && !math.IsInf(x, 0) { // R's 16 digits can round the largest number up
		s.damaged("%q is not a number", word)
	}
	return x
}

// skipElements passes over numbers or raw bytes, which have this size in the binary forms.
func (s *stream) skipElements(count, size int) {
	if s.order != nil {
		s.skip(int64(count) * int64(size))
	}
	for i := 0; s.order == nil && i < count && s.err == nil; i++ {
		s.word()
	}
}

// characters reads the bytes of a string into w.
func (s *stream) characters(w io.Writer, count int) {
	if s.order != nil {
		for ; count > 0 && s.err == nil; count -= min(count, 4096) {
			w.Write(s.take(min(count, 4096)))
		}
		return
	}
	for ; count > 0 && s.err == nil; count-- {
		w.Write([]byte{s.escapedByte()})
	}
}

// escapedByte reads one byte of a string in the ASCII form, where every space and control is escaped as in C.
func (s *stream) escapedByte() byte {
	c := s.take(1)[0]
	for c <= ' ' && s.err == nil {
		c = s.take(1)[0]
	}
	if c != '\\' {
		return c
	}
	c = s.take(1)[0]
	if i := strings.IndexByte("abfnrtv", c); i >= 0 {
		return "\a\b\f\n\r\t\v"[i]
	}
	if '0' <= c && c <= '7' {
		digits := s.take(2)
		return (c-'0')<<6 | (digits[0]-'0')<<3 | (digits[1] - '0')
	}
	return c
}
