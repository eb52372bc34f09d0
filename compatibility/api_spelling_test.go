package compatibility

import (
	"fmt"
	"go/types"
	"iter"
	"slices"
	"strings"
)

// A speller writes types without what a caller cannot depend on: aliases, the names of parameters, and the names and
// packages of unexported and internal types.
type speller struct {
	names   map[*types.TypeName]string
	unnamed []*types.Named // the types met that have no public name
	within  []*types.Named // those of them that are being spelled
}

var channelKeywords = [...]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}

func (s *speller) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return s.named(t)
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.TypeParam:
		return fmt.Sprintf("T%d", t.Index()+1)
	case *types.Pointer:
		return "*" + s.spell(t.Elem())
	case *types.Slice:
		return "[]" + s.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.spell(t.Elem()))
	case *types.Map:
		return "map[" + s.spell(t.Key()) + "]" + s.spell(t.Elem())
	case *types.Chan:
		return channelKeywords[t.Dir()] + s.spell(t.Elem())
	case *types.Signature:
		return s.signature(t)
	case *types.Struct:
		field := func(f *types.Var) string { return f.Name() + " " + s.spell(f.Type()) }
		return "struct{" + join(t.Fields(), "; ", field) + "}"
	case *types.Interface:
		return s.contract(t)
	case *types.Union:
		return join(t.Terms(), " | ", s.term)
	}
	panic(fmt.Sprintf("unknown kind of type: %T", t))
}

func (s *speller) named(t *types.Named) string {
	name := s.names[t.Obj()]
	switch {
	case t.Obj().Pkg() == nil:
		return t.Obj().Name()
	case !isOurs(t):
		name = t.Obj().Pkg().Path() + "." + t.Obj().Name()
	case name == "" && slices.Contains(s.within, t):
		return "itself"
	case name == "":
		if !slices.Contains(s.unnamed, t) {
			s.unnamed = append(s.unnamed, t)
		}
		s.within = append(s.within, t)
		defer func() { s.within = s.within[:len(s.within)-1] }()
		return s.structure(t)
	}
	if t.TypeArgs().Len() > 0 {
		name += "[" + join(t.TypeArgs().Types(), ", ", s.spell) + "]"
	}
	return name
}

// structure leaves out fields and methods, which are facts of their own so that more can be added.
func (s *speller) structure(t types.Type) string {
	switch t.Underlying().(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		return "interface"
	}
	return s.spell(t.Underlying())
}

func (s *speller) signature(t *types.Signature) string {
	typeOf := func(v *types.Var) string { return s.spell(v.Type()) }
	text := "func" + s.typeParams(t.TypeParams()) + "(" + join(t.Params().Variables(), ", ", typeOf)
	if t.Variadic() {
		text += "..."
	}
	text += ")"
	if t.Results().Len() > 0 {
		text += " (" + join(t.Results().Variables(), ", ", typeOf) + ")"
	}
	return text
}

func (s *speller) typeParams(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	constraint := func(p *types.TypeParam) string { return s.spell(p.Constraint()) }
	return "[" + join(list.TypeParams(), ", ", constraint) + "]"
}

func (s *speller) contract(t *types.Interface) string {
	var parts []string
	for method := range t.Methods() {
		parts = append(parts, method.Name()+strings.TrimPrefix(s.signature(method.Signature()), "func"))
	}
	if !t.IsMethodSet() {
		parts = append(parts, join(t.EmbeddedTypes(), "; ", s.spell))
	}
	return "interface{" + strings.Join(parts, "; ") + "}"
}

func (s *speller) term(t *types.Term) string {
	if t.Tilde() {
		return "~" + s.spell(t.Type())
	}
	return s.spell(t.Type())
}

func join[T any](items iter.Seq[T], separator string, spell func(T) string) string {
	var parts []string
	for item := range items {
		parts = append(parts, spell(item))
	}
	return strings.Join(parts, separator)
}
