package report

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode"

	"github.com/stockplan/stockplan/internal/input/text"
)

// eachLine calls visit with each line of a text, plain or gzipped, and its number. The bytes are valid only during the
// call. It gives the number of lines.
func eachLine(file string, r io.Reader, visit func(number int, line []byte) error) (int, error) {
	plain, err := expanded(r)
	if err != nil {
		return 0, fmt.Errorf("%s: the gzip file is damaged or cut short at its start. Copy it again", file)
	}
	limited := &io.LimitedReader{R: plain, N: MaxBytes + 1}
	lines := bufio.NewScanner(limited)
	lines.Buffer(make([]byte, 64<<10), MaxLine)
	lines.Split(splitLines)
	count := 0
	for lines.Scan() {
		count++
		if count == 1 && text.IsLFSPointer(lines.Bytes()) {
			return 0, fmt.Errorf("%s is a Git LFS pointer, not the file itself. Run git lfs pull", file)
		}
		if err := visit(count, bytes.TrimRightFunc(lines.Bytes(), unicode.IsSpace)); err != nil {
			return count, err
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return count, fmt.Errorf("%s:%d: the line is longer than the limit of %d MiB, so this is no file of SS3",
			file, count+1, MaxLine>>20)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return count, fmt.Errorf("%s: the gzip file is cut short: it ends at line %d. Copy it again", file, count)
	case err != nil:
		return count, fmt.Errorf("%s: cannot read past line %d: %w", file, count, err)
	case limited.N == 0:
		return count, fmt.Errorf("%s is larger than the limit of %d MiB. Switch off the reports by length in "+
			"starter.ss, and run SS3 again", file, MaxBytes>>20)
	}
	return count, nil
}

// expanded undoes gzip, which it knows by the first bytes.
func expanded(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(2) // a shorter file is no gzip file
	if !bytes.Equal(start, []byte{0x1f, 0x8b}) {
		return buffered, nil
	}
	return gzip.NewReader(buffered)
}

// firstField gives the first blank-separated word of a line.
func firstField(line []byte) []byte {
	line = bytes.TrimLeft(line, " \t")
	if end := bytes.IndexAny(line, " \t"); end >= 0 {
		return line[:end]
	}
	return line
}

// splitLines is [bufio.ScanLines], except that a carriage return alone also ends a line.
func splitLines(data []byte, atEnd bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	if end < 0 || data[end] == '\n' {
		return bufio.ScanLines(data, atEnd)
	}
	// A file that was converted twice has several carriage returns before each line feed.
	rest := bytes.TrimLeft(data[end:], "\r")
	if len(rest) == 0 || rest[0] == '\n' {
		return bufio.ScanLines(data, atEnd)
	}
	return end + 1, data[:end], nil
}
