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
		next: &sample{}, none: nil, absent: nil, raw: []byte{0, 200}, held: time.Second,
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

func TestARepeatedRowIsWrittenOnce(t *testing.T) {
	row := make([]float64, 100)
	want := [][]float64{row, row, row[:99], make([]float64, 99)}
	bytes, _ := durations.Encode(reflect.ValueOf(&want))
	var got [][]float64
	if err := durations.Decode(bytes, reflect.ValueOf(&got)); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v and %v", got, err)
	}
	if len(bytes) > 8*300 || &got[0][0] != &got[1][0] || &got[2][0] == &got[3][0] {
		t.Errorf("in %d bytes, only the second row should be shared", len(bytes))
	}
}

func TestFloatsAreReadInPlaceOrElseCopied(t *testing.T) {
	want := sample{raw: []byte{1, 2, 3}, grid: [][]float64{{1, 2}, {3}}}
	encoded, _ := durations.Encode(reflect.ValueOf(&want))
	for _, offset := range []int{0, 3} {
		bytes := append(make([]byte, offset, 1024), encoded...)[offset:]
		var got sample
		if err := durations.Decode(bytes, reflect.ValueOf(&got)); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("at byte %d: got %v and %v", offset, got, err)
		}
		_ = append(got.grid[0], 9)
		if got.grid[1][0] != 3 {
			t.Error("appending to one row changed the next")
		}
		clear(bytes)
		if inPlace := got.grid[0][0] == 0; inPlace != (offset == 0) {
			t.Errorf("at byte %d, read in place: %v", offset, inPlace)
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
