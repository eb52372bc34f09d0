package outdir

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/spf13/afero"
)

func TestNoSpellingOfAnInputIsWrittenOver(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.MkdirAll("data/deep", 0o777), os.Mkdir("out", 0o777),
		os.WriteFile("data/cod.csv", []byte("mine"), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	err = errors.Join(os.Link("data/cod.csv", "out/hard.csv"), os.Symlink("../data/cod.csv", "out/soft.csv"),
		os.Symlink("data", "alias"), os.Symlink("data/deep", "deep"))
	if err != nil {
		t.Skip("no links here:", err)
	}
	spellings := [][2]string{
		{"data", "cod.csv"}, {"./out/../data/", "cod.csv"}, {".", "data/cod.csv"},
		{"alias", "cod.csv"}, {"out", "hard.csv"}, {"out", "soft.csv"},
	}
	// Whether these are the same file depends on the system.
	for _, spelling := range [][2]string{{"DATA", "Cod.csv"}, {"deep/..", "cod.csv"}} {
		if _, err := os.Stat(spelling[0] + "/" + spelling[1]); err == nil {
			spellings = append(spellings, spelling)
		}
	}
	for _, read := range []string{"data/cod.csv", "out/soft.csv"} {
		var inputs Inputs
		if _, err := afero.ReadFile(inputs.Watch(afero.NewOsFs()), read); err != nil {
			t.Fatal(err)
		}
		for _, s := range spellings {
			err := Write(t.Context(), s[0], &inputs, holding("other.txt", "new"), holding(s[1], "new"))
			if err == nil || !strings.Contains(err.Error(), "an input of the plan") {
				t.Errorf("having read %s, writing %q gave: %v", read, s, err)
			}
		}
	}
	expectFiles(t, ".", map[string]string{"data/cod.csv": "mine", "out/hard.csv": "mine"})
}
