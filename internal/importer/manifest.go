package importer

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/input/text"
)

const manifestFile = GeneratedFolder + "manifest.json"

// A manifest records what an import generated, so that an update can tell whether it would lose anybody's work.
type manifest struct {
	Format string            `json:"format"`
	Unit   string            `json:"biomass_unit,omitempty"`
	Files  map[string]string `json:"files"` // the digest of each, by name
}

func (r *Result) generated() []File {
	return slices.DeleteFunc(slices.Clone(r.Files), func(f File) bool { return f.Name == PlanFile })
}

func manifestOf(format Format, result *Result) File {
	m := manifest{Format: format.Name, Unit: result.Unit, Files: map[string]string{}}
	for _, f := range result.generated() {
		m.Files[f.Name] = digest(f)
	}
	encoded, _ := json.MarshalIndent(m, "", "  ") // text alone cannot fail
	return File{manifestFile, append(encoded, '\n')}
}

// digest is a file's SHA-256, without what git or a formatter may change: the encoding, the line endings and the
// spacing of HCL. Folders keep these digests from one release to the next.
func digest(f File) string {
	content, _ := text.Decode(f.Content)
	content = bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))
	words := [][]byte{bytes.TrimSpace(content)}
	if path.Ext(f.Name) == ".hcl" {
		tokens, _ := hclsyntax.LexConfig(content, f.Name, hcl.InitialPos) // a bad token is hashed like any other
		words = nil
		for _, token := range tokens {
			if token.Type == hclsyntax.TokenComment {
				words = append(words, bytes.TrimSpace(token.Bytes))
			} else if token.Type != hclsyntax.TokenNewline {
				words = append(words, token.Bytes)
			}
		}
	}
	sum := sha256.Sum256(bytes.Join(words, []byte("\n")))
	return hex.EncodeToString(sum[:])
}

func readManifest(disk afero.Fs, folder string) (m manifest, err error) {
	name := filepath.Join(folder, manifestFile)
	if _, err := disk.Stat(name); errors.Is(err, fs.ErrNotExist) {
		return m, fmt.Errorf("%s holds no import that can be updated, since there is no %s. "+
			"For a first import, leave out --update", folder, name)
	}
	raw, err := ReadFile(disk, name)
	if err != nil {
		return m, err
	}
	decoded, _ := text.Decode(raw)
	sound := json.Unmarshal(decoded, &m) == nil && m.Format != ""
	for file := range m.Files {
		sound = sound && isGenerated(file)
	}
	if !sound {
		return m, fmt.Errorf("%s is damaged. Restore it from git, or import into a new folder", name)
	}
	return m, nil
}

// isGenerated reports whether an import may own a name. An update removes no other file, whatever a manifest says.
func isGenerated(name string) bool {
	folder, base := path.Split(name)
	return name == GeneratedFile || folder == GeneratedFolder && filepath.IsLocal(base) && base == filepath.Base(base)
}
