package docx

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// An outline is a part's text with the places of its root's children. More can be set in among them while all else
// stays as Word wrote it, which decoding and encoding again would not do.
type outline struct {
	text     string
	children []child
	end      int // where the root's closing tag starts
}

type child struct {
	name  string
	start int
}

// readOutline checks the name of a part's root, and also decodes the part into a struct.
func readOutline[T any](text, rootName string, into *T) (outline, error) {
	if err := xml.Unmarshal([]byte(text), into); err != nil {
		return outline{}, err
	}
	o := outline{text: text}
	decoder := xml.NewDecoder(strings.NewReader(text))
	inRoot := false
	for {
		at := int(decoder.InputOffset())
		token, err := decoder.Token()
		if err != nil {
			return outline{}, err
		}
		switch t := token.(type) {
		case xml.EndElement:
			o.end = at
			return o, nil
		case xml.StartElement:
			if inRoot {
				o.children = append(o.children, child{t.Name.Local, at})
				decoder.Skip() // Unmarshal has found the text to be well formed
			} else if t.Name != (xml.Name{Space: wordSchema, Local: rootName}) {
				return outline{}, fmt.Errorf("it does not hold Word's <%s>", rootName)
			}
			inRoot = true
		}
	}
}

// before gives the place of the first child that has one of the names, or else the end.
func (o outline) before(names ...string) int {
	for _, c := range o.children {
		if slices.Contains(names, c.name) {
			return c.start
		}
	}
	return o.end
}
