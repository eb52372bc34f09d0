package rdata

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// unpack undoes any compression that R can apply.
func unpack(source io.Reader) (io.ReadCloser, error) {
	in := bufio.NewReaderSize(source, 1<<16)
	head, _ := in.Peek(6) // a shorter file is not compressed
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var unpacked io.Reader = in
	var err error
	switch {
	case starts("\x1f\x8b"):
		unpacked, err = gzip.NewReader(in)
	case starts("BZh"):
		unpacked = bzip2.NewReader(in)
	case starts("\xfd7zXZ\x00"):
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

const copyAgain = "Copy or save it again"

func isEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
