package codec

import (
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"
)

type sample struct {
	hidden       float64
	count        int
	size         uint8
	flag         bool
	text         string
	none, empty  []float64
	raw          []byte
	grid         [][]float64
	pair         [2]int
	byName       map[string]sample
	next         *sample
	held, absent fmt.Stringer
}

var durations = Codec{reflect.TypeFor[time.Duration]()}

func example() sample {
	return sample{
		hidden: math.Copysign(0, -1), count: -300, size: 200, flag: true, text: "é", empty: []float64{},
		grid: [][]float64{{1, math.Inf(1)}, nil}, pair: [2]int{0, 1}, byName: map[string]sample{"": {count: 1}},
		next: &sample{}, raw: []byte{0, 200}, held: time.Second,
	}
}

func TestAValueComesBackExactly(t *testing.T) {
	want := example()
	bytes, err := durations.Encode(reflect.ValueOf(&want))
	if err != nil {
		t.Fatal(err)
	}
	var got sample
	if err := durations.Decode(bytes, reflect.ValueOf(&got)); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got, want) || !math.Signbit(got.hidden) {
		t.Errorf("got %+v", got)
	}
	for end := range bytes {
		if durations.Decode(bytes[:end], reflect.ValueOf(new(sample))) == nil {
			t.Errorf("the first %d of %d bytes were taken for the whole", end, len(bytes))
		}
	}
}

func TestWhatCannotBeWrittenIsRefused(t *testing.T) {
	unlisted, function := sample{held: time.January}, func() {}
	for _, pointer := range []reflect.Value{reflect.ValueOf(&unlisted), reflect.ValueOf(&function)} {
		if _, err := durations.Encode(pointer); err == nil {
			t.Errorf("a %s was written", pointer.Type())
		}
	}
}

func FuzzDecode(f *testing.F) {
	value := example()
	bytes, _ := durations.Encode(reflect.ValueOf(&value))
	f.Add(bytes)
	f.Fuzz(func(t *testing.T, bytes []byte) {
		var got sample
		if durations.Decode(bytes, reflect.ValueOf(&got)) != nil {
			return
		}
		if _, err := durations.Encode(reflect.ValueOf(&got)); err != nil {
			t.Errorf("what was read cannot be written: %v", err)
		}
	})
}
