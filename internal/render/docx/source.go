package docx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"
)

// mostUnpacked limits the bytes that are unpacked from a template, in all.
const mostUnpacked = 32 << 20

const saveAgain = "Open it in Word, and save it as a Word Document (.docx) or a Word Template (.dotx)"

// A source is the archive of a template.
type source struct {
	files    map[string]*zip.File // by name in lower case, since the names of parts ignore case
	unpacked int
}

func openSource(file []byte) (*source, error) {
	const compoundFileMark = "\xd0\xcf\x11\xe0"
	if bytes.HasPrefix(file, []byte(compoundFileMark)) {
		return nil, errors.New("it is in Word's old format, or it has a password. " + saveAgain + ", with no password")
	}
	zipped, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, errors.New("it is not a Word file, or it is cut short. " + saveAgain)
	}
	s := &source{files: map[string]*zip.File{}}
	for _, f := range zipped.File {
		s.files[strings.ToLower(f.Name)] = f
	}
	return s, nil
}

func damaged(name string, cause error) error {
	return fmt.Errorf("its part %q cannot be read (%w). %s", name, cause, saveAgain)
}

func (s *source) read(name string) (string, error) {
	f := s.files[strings.ToLower(name)]
	if f == nil {
		return "", damaged(name, errors.New("it is missing"))
	}
	// The zip reader gives no more than the size that a file states.
	if f.UncompressedSize64 > uint64(mostUnpacked-s.unpacked) {
		return "", fmt.Errorf("it unpacks to more than %d MiB. Delete its text, and make its pictures smaller",
			mostUnpacked>>20)
	}
	s.unpacked += int(f.UncompressedSize64)
	content, err := f.Open()
	if err != nil {
		return "", damaged(name, err)
	}
	defer content.Close()
	text, err := io.ReadAll(content)
	if err != nil {
		return "", damaged(name, err)
	}
	return string(text), nil
}

// decode reads a part into a struct, and gives its text too.
func decode[T any](s *source, name string, into *T) (string, error) {
	text, err := s.read(name)
	if err != nil {
		return "", err
	}
	if err := xml.Unmarshal([]byte(text), into); err != nil {
		return "", damaged(name, err)
	}
	return text, nil
}

// relationships gives those of a part. A target within the archive is given by its full name.
func (s *source) relationships(of string) ([]relationship, error) {
	name := relationshipsName(of)
	if s.files[strings.ToLower(name)] == nil {
		return nil, nil
	}
	var list struct {
		All []relationship `xml:"Relationship"`
	}
	if _, err := decode(s, name, &list); err != nil {
		return nil, err
	}
	for i, r := range list.All {
		if r.Mode == external {
			continue
		}
		if !path.IsAbs(r.Target) {
			r.Target = path.Join("/", path.Dir(of), r.Target)
		}
		target := r.Target[1:]
		if unescaped, err := url.PathUnescape(target); err == nil && s.files[strings.ToLower(target)] == nil {
			target = unescaped
		}
		list.All[i].Target = target
	}
	return list.All, nil
}

// targetOf gives the first part of a kind, or "".
func targetOf(all []relationship, kind string) string {
	for _, r := range all {
		if r.Type == relationshipTypes+kind && r.Mode != external {
			return r.Target
		}
	}
	return ""
}
