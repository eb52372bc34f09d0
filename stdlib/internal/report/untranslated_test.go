package report_test

import (
	"html"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/examples"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib"
)

var (
	reportHeader = regexp.MustCompile(`(?m)^report "[^"]*" \{`)
	comment      = regexp.MustCompile(`(?m)(^|\s)#.*`)
	markup       = regexp.MustCompile(`(?s)<style>.*?</style>|<[^>]*>`)
	word         = regexp.MustCompile(`\pL{2,}`)
	hash         = regexp.MustCompile(`^[0-9a-f]{64}$`)
	bareNumber   = regexp.MustCompile(`^[-−±(]?\s?[\d,]*\d\.\d+\W*$|^[\d,]+%$`)
)

// The test of the catalogues cannot see a phrase that is written without Say. This one can: any word on a French page
// must come from the French catalogue, or from the plan's own files.
func TestExamplesInFrenchHaveNothingUntranslated(t *testing.T) {
	reports, _ := fs.Glob(examples.FS(), "*/*.hcl")
	folders := map[string]bool{}
	for _, file := range reports {
		folders[path.Dir(file)] = true
	}
	if len(folders) < 5 {
		t.Fatal("too few examples: ", folders)
	}
	french := phrase.In("fr").Phrases()
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		t.Run(folder, func(t *testing.T) {
			files, own := inFrench(t, folder)
			const keywords = " stockplan var steps span before_caps " // as plans write them
			known := wordsIn(own + keywords + strings.Join(slices.Collect(maps.Values(french)), " "))
			for _, text := range textsOnPages(t, files, folder) {
				text, details, _ := strings.Cut(text, "[en anglais]")
				if details != "" && text != "" && !strings.HasSuffix(text, ". ") {
					t.Errorf("a remark has no translation: %s|%s", text, details)
				}
				if strings.Contains(own, text) || hash.MatchString(text) {
					continue
				}
				if said := french[phrase.English(text)]; said != "" && said != text && !isPlansOwn(own, text) {
					t.Errorf("%q is not translated", text)
				}
				for w := range wordsIn(text) {
					if !known[w] {
						t.Errorf("%q is not French, in %q", w, text)
					}
				}
				if bareNumber.MatchString(text) && !isPlansOwn(own, text) {
					t.Errorf("%q has a number in English", text)
				}
			}
		})
	}
}

func wordsIn(text string) map[string]bool {
	found := map[string]bool{}
	for _, w := range word.FindAllString(strings.ToLower(text), -1) {
		found[w] = true
	}
	return found
}

// isPlansOwn is true of text that is in a plan, such as a name that has become a heading.
func isPlansOwn(plan, text string) bool {
	return strings.Contains(strings.ToLower(plan), `"`+strings.ReplaceAll(strings.ToLower(text), " ", "_")+`"`)
}

// inFrench copies the examples, with one example's reports in French and a report of everything added. It also gives
// that example's own text.
func inFrench(t *testing.T, folder string) (files afero.Fs, own string) {
	files = afero.NewMemMapFs()
	err := fs.WalkDir(examples.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(examples.FS(), name)
		if err != nil {
			return err
		}
		if path.Ext(name) == ".hcl" {
			content = reportHeader.ReplaceAll(content, []byte("$0\nlanguage = \"fr\"\n"))
		}
		if strings.HasPrefix(name, folder+"/") && path.Ext(name) != ".md" {
			own += name + "\n" + comment.ReplaceAllString(string(content), "")
		}
		return afero.WriteFile(files, name, content, 0o644)
	})
	if err == nil {
		err = afero.WriteFile(files, folder+"/tout.hcl", []byte(`report "tout" { language = "fr" }`), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	return files, own + "tout.hcl"
}

// textsOnPages runs a plan on few trajectories, and gives each distinct text on its web pages.
func textsOnPages(t *testing.T, files afero.Fs, folder string) (texts []string) {
	source, _ := dsl.Load(files, folder)
	plan, _ := eval.Compile(stdlib.Language(), source)
	run, diags := plan.Run(t.Context(), eval.Options{Settings: eval.Map{"trajectories": eval.Num(64)}})
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	written := reportFolder{T: t, path: t.TempDir()}
	names, err := stdlib.WriteReports(t.Context(), run, written.path, stdlib.Provenance{Version: "1"})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		if path.Ext(name) == ".html" {
			for _, text := range markup.Split(written.read(name), -1) {
				texts = append(texts, strings.TrimSpace(html.UnescapeString(text)))
			}
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}
