package text

import "testing"

func TestConflict(t *testing.T) {
	for file, want := range map[string]struct {
		offset   int
		twoSided bool
	}{
		"a\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> x\n":              {2, true},
		"<<<<<<< ours\n1\n||||||| base\n0\n=======\n2\n>>>>>>>\n":  {0, true},
		"<<<<<<<<<< HEAD\n1\n==========\n2\n>>>>>>>>>> x\n":        {0, true},
		"<<<<<<< HEAD,,\n1,2,3\n=======,,\n1,2,4\n>>>>>>> x,,\n":   {0, true},
		"1\n=======\n2\n>>>>>>> x":                                 {12, true},
		"2\n>>>>>>> x\n":                                           {2, false},
		"Heading\n=======\n":                                       {-1, false},
		"<<<<<<<<<<<< notes >>>>>>>>>>>>\n# <<<<<<< HEAD\n|||||||": {-1, false},
	} {
		if offset, twoSided := Conflict([]byte(file)); offset != want.offset || twoSided != want.twoSided {
			t.Errorf("%q: got %d and %t, want %v", file, offset, twoSided, want)
		}
	}
}
