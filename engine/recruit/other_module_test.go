package recruit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The example is run in a module of its own, where the compiler refuses any import of an internal package.
func TestAnotherModuleCanWriteAModel(t *testing.T) {
	const module = "github.com/stockplan/stockplan"
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	read := func(path string) string {
		text, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	// The other module requires what this one does, so that nothing has to be fetched.
	goMod := strings.Replace(read("go.mod"), "module "+module, "module example.com/other", 1)
	goMod += fmt.Sprintf("\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, root)
	files := map[string]string{
		"go.mod":          goMod,
		"go.sum":          read("go.sum"),
		"example_test.go": read("engine/recruit/example_test.go"),
	}
	other := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(other, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.Command("go", "test", "-v", "-vet=off", ".")
	command.Dir = other
	command.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	out, err := command.CombinedOutput()
	if err != nil || !strings.Contains(string(out), "--- PASS: ExampleModel") {
		t.Fatalf("the example did not pass in another module: %v\n%s", err, out)
	}
}
