package eval

import "reflect"

// SetTrait attaches to a kind something that the evaluator does not use but other tools do, such as how its blocks
// are drawn. A kind has at most one trait of each Go type. Call it while declaring the kind.
func SetTrait[T any](k *Kind, trait T) {
	if k.traits == nil {
		k.traits = map[reflect.Type]any{}
	}
	k.traits[reflect.TypeFor[T]()] = trait
}

// TraitOf gives the kind's trait of type T, or the zero value if it has none.
func TraitOf[T any](k *Kind) T {
	trait, _ := k.traits[reflect.TypeFor[T]()].(T)
	return trait
}
