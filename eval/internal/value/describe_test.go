package value

import (
	"testing"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

func TestIdentifiersAreThoseOfHCL(t *testing.T) {
	for _, name := range []string{"", "_", "_1", "cod", "age_3", "2024", "3no", "a-b", "a b", "a.b", "Cod", "é", "1é"} {
		if got, want := isIdentifier(name), hclsyntax.ValidIdentifier(name); got != want {
			t.Errorf("%q: got %v, want %v", name, got, want)
		}
	}
}
