package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/hashicorp/hcl/v2"
)

// The parts of the Language Server Protocol, version 3.17, that the server uses.

type position struct {
	Line      int `json:"line"`      // from 0
	Character int `json:"character"` // in UTF-16 code units
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

// params holds those of every method, since they differ only in which fields are set.
type params struct {
	TextDocument struct {
		URI  string `json:"uri"`
		Text string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Text string `json:"text"`
	} `json:"contentChanges"`
	Position position `json:"position"`
}

type diagnostic struct {
	Range    span   `json:"range"`
	Severity int    `json:"severity"`
	Source   string `json:"source"`
	Message  string `json:"message"`
}

const (
	errorSeverity   = 1
	warningSeverity = 2
)

type published struct {
	URI         string       `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type hover struct {
	Contents markup `json:"contents"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type completion struct {
	Label         string    `json:"label"`
	Kind          int       `json:"kind"`
	Documentation *markup   `json:"documentation,omitempty"`
	FilterText    string    `json:"filterText,omitempty"`
	TextEdit      *textEdit `json:"textEdit,omitempty"`
}

// Kinds of completion.
const (
	functionItem  = 3
	memberItem    = 5
	blockItem     = 7
	attributeItem = 10
	referenceItem = 18
)

// Documents are sent whole on each change (1), since plans are small.
const capabilities = `{
	"serverInfo": {"name": "stockplan"},
	"capabilities": {
		"textDocumentSync": {"openClose": true, "change": 1, "save": true},
		"completionProvider": {"triggerCharacters": ["."]},
		"hoverProvider": true, "definitionProvider": true, "documentFormattingProvider": true
	}
}`

// pathOf gives the path of a file URI, or "" for any other.
func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return ""
	}
	path := parsed.Path
	if filepath.VolumeName(strings.TrimPrefix(path, "/")) != "" {
		path = path[1:] // /C:/plans
	} else if parsed.Host != "" {
		path = "//" + parsed.Host + path
	}
	return filepath.Clean(filepath.FromSlash(path))
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func positionAt(text string, offset int) position {
	before := text[:min(offset, len(text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return position{strings.Count(before, "\n"), len(utf16.Encode([]rune(line)))}
}

func spanOf(text string, at hcl.Range) span {
	return span{positionAt(text, at.Start.Byte), positionAt(text, at.End.Byte)}
}

func offsetOf(text string, p position) int {
	var at position
	for i, r := range text {
		if at.Line == p.Line && (at.Character >= p.Character || r == '\n') {
			return i
		}
		at.Character += utf16.RuneLen(r)
		if r == '\n' {
			at = position{Line: at.Line + 1}
		}
	}
	return len(text)
}
