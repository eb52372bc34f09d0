package rdata

import (
	"bytes"
	"encoding/binary"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func contents(t testing.TB, name string) []byte {
	t.Helper()
	raw, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func decoded(raw []byte) (Value, error) {
	file, err := Decode(bytes.NewReader(raw), "x.rds")
	if err != nil {
		return Value{}, err
	}
	return file.Object("", nil)
}

// serialized gives a file of version 2 that goes on with these integers.
func serialized(words ...int32) []byte {
	raw, _ := binary.Append([]byte("X\n"), binary.BigEndian, append([]int32{2, 0, 0}, words...))
	return raw
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for _, name := range append([]string{"data.rdat"}, binaryFiles...) {
		raw := bytes.TrimSuffix(contents(t, name), []byte("\n"))
		for length := len(raw) - 1; length > 20; length -= 37 {
			if _, err := decoded(raw[:length]); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Errorf("%s, cut to %d bytes: %v", name, length, err)
			}
		}
	}
}

func TestBadFilesSayWhatIsWrong(t *testing.T) {
	plain := contents(t, "plain.rds")
	flipped := contents(t, "gzip.rds")
	flipped[len(flipped)-6] ^= 1
	greedy := contents(t, "xz.rds")
	greedy[16] = 39
	for _, c := range []struct{ raw, want string }{
		{string(plain[:bytes.Index(plain, []byte("sole"))]), "unpacked bytes, inside x[[14]]@name. Copy"},
		{string(flipped), "invalid checksum"},
		{string(greedy), "limit of 128 MiB"},
		{string(serialized(99)), "damaged after 18 unpacked bytes (R has no type 99)"},
		{string(serialized(3<<8 | referenceType)), "it refers to item 3 of 0"},
		{string(serialized(realType, -2)), "negative length"},
		{string(serialized(realType, maxLength+1)), "limit of 50000000 elements"},
		{string(serialized(rawType, -1, 1, 0)), "limit of 2 GiB"},
		{string(serialized(characterType, maxLength)), "limit of 512 MiB"},
		{string(serialized(slices.Repeat([]int32{listType, 1}, maxDepth+1)...)), "limit of 2000 levels"},
		{"X\n\x00\x00\x00\x04\x00\x00\x00\x00\x00\x00\x00\x00", "version 4 of R's format"},
		{"RDX1\n", "before version 1.4"},
		{"", "the file is empty"},
		{"PK\x03\x04", "zip archive"},
		{"\x89PNG\x00", "not a file that R's save, saveRDS or dput wrote"},
		{"year,catch\n2001,3\n", `line 1: expected a value as R's dput writes it, but found "year,catch"`},
		{"list(a = 1,\nb = system('ls'))", "line 2: system(…) is R code"},
		{"list(a = 1,\nb = c(1,\n2,\n",
			"line 3: the file is cut short: it ends inside the bracket that opens on line 2"},
		{"c(1, , 2)", "expected a value"},
		{"c(1 2)", "expected a comma"},
		{"1:1e12", "limit of 50000000 elements"},
		{strings.Repeat("list(", maxDepth+1), "limit of 2000 levels"},
	} {
		if _, err := decoded([]byte(c.raw)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q gave %v, want %q", c.raw, err, c.want)
		}
	}
}

func TestAFalseLengthAllocatesLittle(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := decoded(serialized(realType, maxLength, 0, 0))
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > 1<<20 {
		t.Errorf("allocated %d bytes, and gave %v", used, err)
	}
}

// R writes zstd from version 4.5.
func TestZstd(t *testing.T) {
	packer, _ := zstd.NewWriter(nil)
	v, err := decoded(packer.EncodeAll(contents(t, "plain.rds"), nil))
	expect(t, [][2]string{{shown(v.Get("frame").Describe(), err), "a data frame"}})
}

func TestStringsWithoutAMarkFollowTheFile(t *testing.T) {
	read := func(header string) string {
		v, _ := decoded([]byte(header + "16\n1\n9\n1\n\\350\n"))
		return shown(v.Text())
	}
	expect(t, [][2]string{
		{read("A\n3\n0\n0\n6\nCP1250\n"), "č"},
		{read("A\n3\n0\n0\n10\nISO-8859-5\n"), "ш"},
		{read("A\n2\n0\n0\n"), "è"},
	})
}

func TestTextAsADMBWritesIt(t *testing.T) {
	v, err := decoded([]byte("### x=dget('c:\\users')\r\nstructure(list(\r\n" +
		`c(1.5e+003, -2e-001, nan, -nan(ind), -1.#IND00e+000, 1.#INF00e+000), "c:\users\x",` +
		`structure(c(1, 2), .Dim = c(1, 2), .Dimnames = list(c(1990), NULL))), .Names = c("n", "path", "m"))`))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, [][2]string{
		{shown(v.Get("n").Numbers()), "[1500 -0.2 NaN NaN NaN +Inf]"},
		{shown(v.Get("path").Text()), `c:\users\x`},
		{shown(v.Get("m").Array()), "{[1 2] [[1990] []] [1 2]}"},
	})
}

// askEverything calls each accessor on a value and on its first parts.
func askEverything(v Value, depth int) {
	v.Describe()
	v.Ints()
	v.Strings()
	v.Matrix()
	v.RowNames()
	for i := 0; depth > 0 && i < min(v.Len(), 20); i++ {
		askEverything(v.At(i), depth-1)
	}
	for _, name := range v.AttrNames() {
		if depth > 0 {
			askEverything(v.Attr(name), depth-1)
		}
	}
}

func neverPanics(_ *testing.T, raw []byte) {
	file, _ := decode(bytes.NewReader(raw), "x", &budget{left: 1 << 20})
	for _, v := range file.Objects {
		askEverything(v, 3)
	}
}

func FuzzSerialized(f *testing.F) {
	for _, name := range binaryFiles {
		raw := contents(f, name)
		f.Add(raw)
		unpacked, _ := unpack(bytes.NewReader(raw))
		var plain bytes.Buffer
		plain.ReadFrom(unpacked)
		f.Add(plain.Bytes())
	}
	f.Fuzz(neverPanics)
}

func FuzzDput(f *testing.F) {
	f.Add(contents(f, "data.rdat"))
	f.Add(contents(f, "several.R"))
	f.Add([]byte(`structure(c(a = 1.#INF, b = 1:2, "x"), .Dim = c(2, 2), .Dimnames = list(c(1, 2), NULL))`))
	f.Fuzz(neverPanics)
}
