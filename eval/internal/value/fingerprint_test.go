package value

import "testing"

// A plainNote has no Labels method, so its fields make its fingerprint.
type plainNote struct {
	age    int
	plus   bool
	column *string
	more   []float64
	file   string `identity:"-"`
}

func (n plainNote) Origin() string { return n.file }

type labelledNote struct{ label, rest string }

func (labelledNote) Origin() string   { return "" }
func (n labelledNote) Labels() string { return n.label }

type loopedNote struct{ next *loopedNote }

func (*loopedNote) Origin() string { return "" }

type functionNote struct{ f func() int }

func (functionNote) Origin() string { return "" }

func TestFingerprintTellsApartWhatEqualDoesNot(t *testing.T) {
	looped := &loopedNote{}
	looped.next = looped
	one := func(note Note) Value { return List{Number{1, note}} }
	_, fromMap := Map{"3": Num(1)}.Entries()
	values := []Value{
		one(nil), NewSet(List{Num(1)}), fromMap,
		one(plainNote{}), one(&plainNote{}), one(plainNote{age: 4}), one(plainNote{age: 4, plus: true}),
		one(plainNote{column: new("a")}), one(plainNote{column: new("b")}), one(plainNote{more: []float64{0}}),
		one(Measure{}), one(Measure{Error: 0.1}), one(Measure{Unit: "t"}),
		one(labelledNote{label: "a"}), one(labelledNote{label: "b"}),
		one(looped), one(looped), one(functionNote{func() int { return 1 }}),
		one(functionNote{func() int { return 2 }}),
	}
	seen := map[Identity]int{}
	for i, v := range values {
		if !Equal(v, values[0]) || Identify(v) != Identify(values[0]) {
			t.Errorf("value %d does not equal the first", i)
		}
		inputs := Fingerprint(v)
		if earlier, shared := seen[inputs]; shared {
			t.Errorf("values %d and %d share a fingerprint", earlier, i)
		}
		seen[inputs] = i
	}
}

func TestFingerprintLeavesOutOnlyWhatIsMarked(t *testing.T) {
	for _, pair := range [][2]Note{
		{plainNote{file: "a.csv", column: new("x")}, plainNote{file: "b.csv", column: new("x")}},
		{Measure{Source: "a"}, Measure{Source: "b"}},
		{labelledNote{"a", "x"}, labelledNote{"a", "y"}},
	} {
		if Fingerprint(Null{pair[0]}) != Fingerprint(Null{pair[1]}) {
			t.Errorf("%+v and %+v differ", pair[0], pair[1])
		}
	}
}

func TestASetIsTheSameInAnyOrder(t *testing.T) {
	items := List{
		Num(2), Num(10), Str("a"), List{Map{"a": Num(2)}}, List{Map{"a": Num(10)}},
		Null{}, Map{"a": Num(2)}, Map{"a": Num(10)}, Map{"a": Num(2), "b": Num(1)}, Map{"b": Num(1)},
	}
	for i := range items {
		for j := range i {
			if got := NewSet(List{items[i], items[j]}); !Equal(got, List{items[j], items[i]}) {
				t.Errorf("the set is %s", Format(got))
			}
		}
	}
}
