package main

import (
	"bufio"
	"encoding/json"
	"io"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// jsonFormat is the version of every JSON document that the commands print.
const jsonFormat = 1

func writeJSON[T any](w io.Writer, document T) error {
	encoded, err := json.MarshalIndent(document, "", "  ")
	if err != nil {
		return err
	}
	// The encoder leaves some control characters unescaped in strings. Printable's escapes are valid JSON.
	out := bufio.NewWriter(w)
	for line := range strings.SplitSeq(string(encoded), "\n") {
		out.WriteString(text.Printable(line))
		out.WriteByte('\n')
	}
	return out.Flush()
}
