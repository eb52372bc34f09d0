package value

import (
	"strings"
	"testing"

	"github.com/zclconf/go-cty/cty"
)

type testBlock struct{ AsBlock }

func newBlock(address string, input Value) *testBlock {
	b := &testBlock{}
	*BlockOf(b) = Block{Address: address, Digest: Digest{}.Derive("block", input), Built: true}
	return b
}

type testPayload struct{}

func (testPayload) Noun() string { return "a thing" }

func TestBlocksAreEqualByTheirInputsAndUnknownUntilBuilt(t *testing.T) {
	a := newBlock("stock.a", Num(1))
	renamed := newBlock("stock.b", Num(1))
	other := newBlock("stock.a", Num(2))
	if !Equal(a, renamed) || Fingerprint(a) != Fingerprint(renamed) || Equal(a, other) || Equal(a, Num(1)) {
		t.Error("blocks are not compared by their inputs alone")
	}
	if !Known(List{a}) || Known(List{&testBlock{}}) || BlockOf(Num(1)) != nil {
		t.Error("only a block that is not built should be unknown")
	}
}

func TestFormatAndDescribe(t *testing.T) {
	made := Origin{Source: "make", Args: List{Num(1)}, Digest: func() Digest { return Digest{1} }}
	for _, c := range []struct {
		v                 Value
		format, described string
	}{
		{Num(0.30000000000000004), "0.3", "0.3"},
		{Num(1e-12), "1e-12", "1e-12"},
		{Text{"n/a", Measure{Source: "m.csv"}}, `"n/a"`, `the text "n/a" (m.csv)`},
		{Null{Measure{}}, "null", "a missing value"},
		{NewSet(Nums([]int{2, 1, 2})), "[1, 2]", "a list of 2"},
		{Map{"b c": Bool(true), "a": List{}}, `{ a = [], "b c" = true }`, "a map of a, b c"},
		{made.MarkOpaques(Opaque{Payload: testPayload{}}), "make(1)", "a thing"},
		{made.MarkOpaques(Map{"x": List{Opaque{Payload: testPayload{}}}}), `{ x = [make.x["0"]] }`, "a map of x"},
		{newBlock("stock.cod", nil), "stock.cod", "stock.cod"},
	} {
		if Format(c.v) != c.format || Describe(c.v) != c.described {
			t.Errorf("got %s and %s, want %s and %s", Format(c.v), Describe(c.v), c.format, c.described)
		}
	}
}

func TestTextSpellsANumberOrAConditionUnlessItIsFromATable(t *testing.T) {
	if n, err := ToWhole(Str("12")); n != 12 || err != nil {
		t.Errorf(`"12" gives %d, %v`, n, err)
	}
	if holds, err := ToCondition(Str("true")); !holds || err != nil {
		t.Errorf(`"true" gives %t, %v`, holds, err)
	}
	for _, v := range []Value{Text{"1", Measure{}}, Str("0x10"), Str("Inf"), List{}} {
		_, numberErr := ToNumber(v)
		_, conditionErr := ToCondition(v)
		if numberErr == nil || conditionErr == nil {
			t.Errorf("%s is taken for a number or a condition", Format(v))
		}
	}
	_, err := ToNumberWhere(Num(35), "a share", func(x float64) bool { return x <= 1 })
	if err == nil || !strings.HasSuffix(err.Error(), "divide by 100: 0.35") {
		t.Errorf("a share of 35 gives %v", err)
	}
}

func TestConvertToAVariablesType(t *testing.T) {
	want := cty.ObjectWithOptionalAttrs(
		map[string]cty.Type{"ages": cty.Set(cty.Number), "name": cty.String, "plus": cty.Bool}, []string{"plus"})
	got, err := ConvertTo(Map{"ages": List{Str("3"), Num(1), Num(3)}, "name": Num(7)}, want)
	if err != nil || Format(got) != `{ ages = [1, 3], name = "7", plus = null }` {
		t.Errorf("got %s, %v", Format(got), err)
	}
	if _, err := ConvertTo(Map{"ages": Num(1), "name": Str("")}, want); err == nil {
		t.Error("a number is taken for a set")
	}
}

func TestValuesSurviveCty(t *testing.T) {
	v := Map{"x": Nums([]float64{0.1, 1.0 / 3, 0x1p-60}), "s": Str("a"), "b": Bool(true), "n": Null{}}
	converted, err := ToCty(v, cty.DynamicPseudoType)
	if err != nil || !Equal(FromCty(converted), v) {
		t.Errorf("got %#v, %v", converted, err)
	}
}

func TestAValueWithSharedPartsIsCountedOnlyToTheLimit(t *testing.T) {
	var v Value = Num(1)
	for range 64 {
		v = List{v, v}
	}
	if CheckSize(float64(Size(v))) == nil {
		t.Errorf("2^64 numbers count as %d", Size(v))
	}
}
