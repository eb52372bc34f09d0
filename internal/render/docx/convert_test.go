package docx

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/render/document"
)

func TestLibreOfficeLaysOutThePages(t *testing.T) {
	for _, program := range []string{"soffice", "pdftotext"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed; this test needs LibreOffice Writer and Poppler", program)
		}
	}
	blocks := append(everywhere(awkward), headed("Advice", false,
		document.Markdown(markdown), figureOf("SSB", "Medians.", 1), numbers(60, 16), numbers(3, 20)))
	folder := t.TempDir()
	for name, template := range map[string]*Template{"plain": nil, "house": templateOf(t, zipOf(house()))} {
		file := written(t, template, "Cod", blocks...).raw
		if err := os.WriteFile(filepath.Join(folder, name+".docx"), file, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	run := func(program string, args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir = folder
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out)
		}
		return strings.Join(strings.Fields(string(out)), " ")
	}
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"
	run("soffice", profile, "--headless", "--convert-to", "pdf", "plain.docx", "house.docx")

	for name, own := range map[string][]string{"plain": nil, "house": {"Science Advisory Report", "Part II"}} {
		text := run("pdftotext", "-layout", name+".pdf", "-")
		for _, want := range append(own,
			"Figure 2. SSB", "Table 3. Numbers", "3. three", "4. four", "1. one", "{ PAGE }", "159,014 159,015",
		) {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q:\n%s", name, want, text)
			}
		}
		if strings.Count(text, "c13 c14 c15") < 3 {
			t.Errorf("%s does not repeat the headings of the long table:\n%s", name, text)
		}
	}
}
