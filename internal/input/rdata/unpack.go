package rdata

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// unpack undoes any compression that R can apply.
func unpack(source io.Reader) (io.ReadCloser, error) {
	in := bufio.NewReader(source)
	head, _ := in.Peek(10) // a shorter file is not compressed
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var unpacked io.Reader = in
	var err error
	switch {
	case starts("\x1f\x8b"):
		unpacked, err = gzip.NewReader(in)
	case starts("BZh") && bytes.HasSuffix(head, []byte("1AY&SY")): // a table's text could start with the first three
		unpacked = bzip2.NewReader(in)
	case starts("\xfd7zXZ\x00"):
		if xzDictionary(in) > maxDictionary {
			return nil, errDictionary
		}
		unpacked, err = xz.NewReader(in)
	case starts("\x28\xb5\x2f\xfd"):
		decoder, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxDictionary))
		if err != nil {
			return nil, err
		}
		return decoder.IOReadCloser(), nil
	case starts("PK\x03\x04"):
		return nil, errors.New("it is a zip archive, not a file of R's. Unpack it first")
	}
	if isEnd(err) {
		return nil, errors.New("the file ends inside its header. " + copyAgain)
	}
	if err != nil {
		return nil, fmt.Errorf("the file is damaged (%w). %s", err, copyAgain)
	}
	return io.NopCloser(unpacked), nil
}

// xzDictionary is the memory that the first block of an xz file asks for. R writes only one block.
func xzDictionary(in *bufio.Reader) int64 {
	const flagsAt = 13 // after the stream's header and the size of the block's
	head, _ := in.Peek(64)
	if len(head) <= flagsAt {
		return 0
	}
	rest := bytes.NewReader(head[flagsAt+1:])
	optionalSizes := bits.OnesCount8(head[flagsAt] & 0xc0)
	for range optionalSizes + 2 { // and then the filter's number, and the length of its settings
		binary.ReadUvarint(rest)
	}
	code, _ := rest.ReadByte()
	size, _ := lzma.DecodeDictCap(code) // the reader reports a bad code
	return size
}

const copyAgain = "Copy or save it again"

func isEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

// A stickyReader repeats its first error, so that looking ahead does not lose it.
type stickyReader struct {
	source io.Reader
	err    error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.source.Read(p)
	}
	return n, r.err
}
