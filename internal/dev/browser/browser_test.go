package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The tests of real pages expect no faults, so this one shows that faults are seen.
func TestFaultsAreSeen(t *testing.T) {
	page := filepath.Join(t.TempDir(), "faulty.html")
	os.WriteFile(page, []byte(`<img src="absent.png"><script>throw 1</script>
		<figure><svg aria-label="f" width="900" viewBox="0 0 900 90"><text y="20">one</text><text y="22">two</text></svg></figure>`), 0o666)
	views, err := Start(t).Open(page, 380)
	if err != nil {
		t.Fatal(err)
	}
	faults := strings.Join(views[0].Faults, "\n")
	for _, want := range []string{"a request for", "in the console", "an exception", "scrolls sideways",
		"two overlaps one"} {
		if !strings.Contains(faults, want) {
			t.Errorf("%q is not among the faults:\n%s", want, faults)
		}
	}
}
