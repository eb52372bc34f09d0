package functions

import (
	"fmt"
	"maps"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// OfMaps declares the functions of maps.
func OfMaps() []eval.Function {
	members := eval.Arg("map", eval.AnyMap)
	mapOrNull := eval.Type[eval.Map]{Name: eval.AnyMap.Name,
		Decode: func(c *eval.Context, v eval.Value) (eval.Map, error) {
			if v == (eval.Null{}) {
				return nil, nil
			}
			return eval.AnyMap.Decode(c, v)
		}}
	return []eval.Function{
		eval.Func1("keys", "A map's keys, sorted as text: `\"10\"` comes before `\"2\"`.", members,
			func(_ *eval.Context, m eval.Map) (eval.Value, error) {
				keys, _ := m.Entries()
				return keys, nil
			}).Rearranging(),
		eval.Func1("values", "A map's values, in the order of its keys.", members,
			func(_ *eval.Context, m eval.Map) (eval.Value, error) {
				_, values := m.Entries()
				return values, nil
			}).Rearranging(),
		eval.Func3("lookup", "The value under a key of a map, or `default` if the map has no such key.",
			members, eval.Arg("key", eval.Printed), eval.OptionalArg("default", eval.Anything, nil),
			lookup).Rearranging(),
		eval.Func1("merge", "Maps joined into one. If a key is in several, its last value is used.",
			eval.RestArgs("maps", mapOrNull), merge).Rearranging(),
		eval.Func2("zipmap", "A map made from a list of keys and a list of values.",
			eval.Arg("keys", eval.ListOf(eval.Printed)), eval.Arg("values", eval.AnyList), zip),
		conversion("tomap", "A map, unchanged, or a block as the map of its members.", "map", eval.AnyMap,
			func(_ *eval.Context, m eval.Map) (eval.Value, error) {
				return m, nil
			}).Rearranging(),
	}
}

func lookup(_ *eval.Context, m eval.Map, key string, fallback eval.Value) (eval.Value, error) {
	if v, ok := m.Lookup(key); ok {
		return v, nil
	}
	if fallback != nil {
		return fallback, nil
	}
	return nil, fmt.Errorf("the map has no %q. %s", key, dsl.Suggest(key, m.Keys()))
}

func merge(_ *eval.Context, all []eval.Map) (eval.Value, error) {
	merged := eval.Map{}
	for _, m := range all {
		maps.Copy(merged, m)
	}
	return merged, nil
}

func zip(_ *eval.Context, keys []string, items eval.List) (eval.Value, error) {
	if len(keys) != len(items) {
		return nil, fmt.Errorf("%d values for %d keys. Give one for each", len(items), len(keys))
	}
	if err := values.RefuseOtherKeys(keys, items); err != nil {
		return nil, err
	}
	m := make(eval.Map, len(keys))
	for i, key := range keys {
		if m[key] != nil {
			return nil, fmt.Errorf("the key %q stands twice, so one of its values would be lost", key)
		}
		m[key] = items[i]
	}
	return m, nil
}
