package display

import (
	"encoding/json"
	"flag"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

func TestJSONIsWhatTheLibraryWouldWrite(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		plain := rapid.MapOf(rapid.String(), rapid.SliceOf(rapid.Float64())).Draw(t, "value")
		value := eval.Map{}
		for name, numbers := range plain {
			value[name] = eval.Nums(numbers)
			plain[name] = append([]float64{}, numbers...)
		}
		encoded, _ := json.MarshalIndent(map[string]map[string][]float64{"x": plain}, "", "  ")
		var want strings.Builder
		for line := range strings.SplitSeq(string(encoded), "\n") {
			want.WriteString(text.Printable(line) + "\n")
		}
		if got, err := JSONObject(Member{"x", value}); err != nil || string(got) != want.String() {
			t.Errorf("got %s (%v), want %s", got, err, &want)
		}
	})
	if _, err := JSONObject(Member{"x", eval.Num(math.Inf(1))}); err == nil {
		t.Error("an infinity was written")
	}
}
