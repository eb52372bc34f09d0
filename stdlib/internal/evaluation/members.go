package evaluation

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A member is one of an evaluation's models or options, under the name that it has there.
type member[T any] struct {
	name  string
	block *eval.Instance
	value T
	place int // in the list that the plan gave. The members of one map share a place
}

// membersType takes a block, or a list or a map of them. A list may hold maps too, such as a block with for_each.
func membersType[T any](one eval.Type[T]) eval.Type[[]member[T]] {
	decode := func(c *eval.Context, v eval.Value) (members []member[T], err error) {
		items, isList := v.(eval.List)
		if !isList {
			items = eval.List{v}
		}
		taken := map[string]bool{}
		for place, item := range items {
			for _, m := range namedBlocks[T](item, "") {
				m.place = place
				if m.value, err = one.Decode(c, m.given); err != nil {
					return nil, err
				}
				if taken[m.name] {
					return nil, fmt.Errorf("two of these blocks go by the name %q. "+
						"List each once, or name them in a map: { low = …, high = … }", m.name)
				}
				taken[m.name] = true
				members = append(members, m.member)
			}
		}
		if len(members) == 0 {
			return nil, errors.New("there is no block here. Give at least one")
		}
		return members, nil
	}
	return eval.Type[[]member[T]]{Name: one.Name + ", or a list or a map of them", Decode: decode}
}

// A candidate is a value that should be a member.
type candidate[T any] struct {
	member[T]
	given eval.Value
}

// namedBlocks lists what a map holds under its keys, or else gives the value itself, under its own name. A map within
// a map adds its keys to the name, as in tac/1000.
func namedBlocks[T any](v eval.Value, name string) (found []candidate[T]) {
	if byKey, isMap := v.(eval.Map); isMap {
		if name != "" {
			name += "/"
		}
		for _, key := range values.NaturalKeys(byKey) {
			found = append(found, namedBlocks[T](byKey[key], name+key)...)
		}
		return found
	}
	block, isBlock := v.(*eval.Instance)
	if isBlock && name == "" {
		name = *cmp.Or(block.Key, &block.Node.Label)
	}
	return []candidate[T]{{member[T]{name: name, block: block}, v}}
}
