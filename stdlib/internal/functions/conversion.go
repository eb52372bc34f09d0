package functions

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// conversion declares a function such as tostring, which hands a null on.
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

// unifyTypes gives a list's elements one type, as Terraform does: where any has text, numbers and booleans become text.
func unifyTypes(list eval.List) eval.List { return eval.ListFrom(list, textIn(list).convert) }

// textPlaces says where some values hold text: as the whole value, or in the part at a position or a key.
type textPlaces struct {
	whole bool
	parts map[any]*textPlaces
}

func textIn(values eval.List) *textPlaces {
	places := &textPlaces{}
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
			p.part(i).add(item)
		}
	case eval.Map:
		for key, item := range v {
			p.part(key).add(item)
		}
	}
}

func (p *textPlaces) part(key any) *textPlaces {
	if p.parts == nil {
		p.parts = map[any]*textPlaces{}
	}
	if p.parts[key] == nil {
		p.parts[key] = &textPlaces{}
	}
	return p.parts[key]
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
			list[i] = p.part(i).convert(item)
		}
		if isSet(v) {
			return eval.NewSet(list)
		}
		return list
	case eval.Map:
		members := make(eval.Map, len(v))
		for key, item := range v {
			members[key] = p.part(key).convert(item)
		}
		return members
	}
	return v
}
