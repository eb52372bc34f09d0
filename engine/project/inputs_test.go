package project

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
)

var quantityType = reflect.TypeFor[dist.Quantity]()

// quantityPaths lists the fields, at any depth of a type, that hold quantities. A path names the fields on the way.
func quantityPaths(t reflect.Type, path string) (paths []string) {
	if t == quantityType {
		return []string{path}
	}
	switch t.Kind() {
	case reflect.Struct:
		for field := range t.Fields() {
			paths = append(paths, quantityPaths(field.Type, strings.TrimPrefix(path+"."+field.Name, "."))...)
		}
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return quantityPaths(t.Elem(), path)
	}
	return paths
}

// setQuantity puts q at a path within v, making any pointer, element or map on the way that is missing.
func setQuantity(v reflect.Value, path string, q dist.Quantity) {
	switch v.Kind() {
	case reflect.Interface:
		v.Set(reflect.ValueOf(q))
	case reflect.Struct:
		name, rest, _ := strings.Cut(path, ".")
		setQuantity(v.FieldByName(name), rest, q)
	case reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		setQuantity(v.Elem(), path, q)
	case reflect.Slice, reflect.Array:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		setQuantity(v.Index(0), path, q)
	case reflect.Map:
		element := reflect.New(v.Type().Elem()).Elem()
		setQuantity(element, path, q)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(reflect.Zero(v.Type().Key()), element)
	}
}

func TestEveryInputIsValidatedAndCanMakeAModelRandom(t *testing.T) {
	random := must(dist.Uniform{Low: number(0.1), High: number(0.9)}.New(dist.Options{}))
	paths := quantityPaths(reflect.TypeFor[Model](), "")
	if len(paths) == 0 {
		t.Fatal("found no quantities in a Model")
	}
	for _, path := range paths {
		with := func(q dist.Quantity) *Model {
			m := small()
			m.Fleets = OneFleet(ByF, number(0.2))
			m.Rule = &harvest.Rule{Tiers: make([]harvest.Tier, 1)}
			m.Predation = &Predation{Predators: number(1), MaxConsumption: number(1), HalfSaturation: number(1)}
			m.CatchLimit = &CatchLimit{Amount: number(0.3)}
			m.Surveys = []Survey{{Power: 1, Past: []map[int]float64{{0: 1}}}}
			setQuantity(reflect.ValueOf(m), path, q)
			return m
		}
		if m := with(number(0.5)); m.Validate() != nil || m.Random() {
			t.Fatalf("with a %s of 0.5 the model should be valid and not random; Validate gave %v", path, m.Validate())
		}
		if with(number(-1)).Validate() == nil {
			t.Errorf("a negative %s passes Validate; list it in Model.inputs", path)
		}
		if !with(random).Random() {
			t.Errorf("a random %s does not make the model random; list it in Model.inputs", path)
		}
	}
}

func TestRandomRatesKnowsEveryInputOfRates(t *testing.T) {
	random := must(dist.Uniform{Low: number(0.1), High: number(0.9)}.New(dist.Options{}))
	for _, path := range quantityPaths(reflect.TypeFor[Model](), "") {
		m := small()
		setQuantity(reflect.ValueOf(m), path, random)
		rates := m.Stock.Rates(m.M, 1, m.Stock.Year)
		differ := !reflect.DeepEqual(rates(0), rates(1))
		if said := m.Stock.RandomRates(m.M); said != differ {
			t.Errorf("with a random %s, RandomRates is %v, but that two trajectories differ is %v", path, said, differ)
		}
	}
}
