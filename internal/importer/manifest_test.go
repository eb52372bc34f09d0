package importer

import "testing"

// Users' folders hold these digests, so the method must never change. The expected values are from sha256sum, of the
// table without its last line break, and of the HCL with one token on each line.
func TestDigestsStayTheSame(t *testing.T) {
	for want, f := range map[string]File{
		"a0abd0162cec25f53d4840ea7648ca9326d155568a4ad011a73aeb6338042007": {"a.csv", []byte("year,x\n2020,1\n")},
		"98a5c202f2f4525cde17c1e3e26c08645a7d925105ce4c67a2f2f5f06d72b509": {
			"a.hcl", []byte("locals {\n  x = 1 # note\n}\n"),
		},
	} {
		if got := digest(f); got != want {
			t.Errorf("the digest of %s is %s, want %s", f.Name, got, want)
		}
	}
}
