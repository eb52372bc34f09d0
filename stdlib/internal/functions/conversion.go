package functions

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// conversion declares a function such as tostring, which returns a null unchanged.
func conversion[T any](
	name, doc, parameter string, from eval.Type[T], convert func(*eval.Context, T) (eval.Value, error),
) eval.Function {
	converted := eval.Convert(from, "", convert)
	orNull := eval.Type[eval.Value]{Name: from.Name, Decode: func(c *eval.Context, v eval.Value) (eval.Value, error) {
		if values.IsNull(v) {
			return v, nil
		}
		return converted.Decode(c, v)
	}}
	return eval.Func1(name, doc+" A null stays null.", eval.Arg(parameter, orNull),
		func(_ *eval.Context, v eval.Value) (eval.Value, error) { return v, nil })
}

// asText writes a number or a boolean as a template does.
func asText(v eval.Value) eval.Text {
	text, _ := eval.Printed.Decode(nil, v)
	return eval.Str(text)
}

// unifyTypes gives a list's elements one type, as Terraform does. Where any element has text, the numbers and booleans
// in the same place of the others become text.
func unifyTypes(list eval.List) eval.List { return eval.ListFrom(list, textIn(list).convert) }

// textPlaces records where any of some values holds text: as the whole value, or within an element or a member.
type textPlaces struct {
	whole    bool
	elements map[int]*textPlaces    // of lists, by position
	members  map[string]*textPlaces // of maps, by key
}

func newTextPlaces() *textPlaces {
	return &textPlaces{elements: map[int]*textPlaces{}, members: map[string]*textPlaces{}}
}

func textIn(values eval.List) *textPlaces {
	places := newTextPlaces()
	for _, v := range values {
		places.add(v)
	}
	return places
}

func (p *textPlaces) add(v eval.Value) {
	switch v := v.(type) {
	case eval.Text:
		p.whole = true
	case eval.List:
		for i, item := range v {
			placesAt(p.elements, i).add(item)
		}
	case eval.Map:
		for key, item := range v {
			placesAt(p.members, key).add(item)
		}
	}
}

// placesAt gives the places within one element or member, and adds them if they are new.
func placesAt[K int | string](parts map[K]*textPlaces, key K) *textPlaces {
	if parts[key] == nil {
		parts[key] = newTextPlaces()
	}
	return parts[key]
}

// convert turns the numbers and booleans that stand in those places into text.
func (p *textPlaces) convert(v eval.Value) eval.Value {
	switch v := v.(type) {
	case eval.Number, eval.Bool:
		if p.whole {
			return asText(v)
		}
	case eval.List:
		list := make(eval.List, len(v))
		for i, item := range v {
			list[i] = placesAt(p.elements, i).convert(item)
		}
		if isSet(v) {
			return eval.NewSet(list)
		}
		return list
	case eval.Map:
		members := make(eval.Map, len(v))
		for key, item := range v {
			members[key] = placesAt(p.members, key).convert(item)
		}
		return members
	}
	return v
}
