package page

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Subject is a block that a figure or a table is about, under the name that readers see.
type Subject struct {
	Name  string
	Block *eval.Instance
}

// SubjectsType stays unevaluated so that a report can be rehearsed while some of its subjects are not built yet.
var SubjectsType = eval.Unevaluated("a block, or a list or map of blocks")

// All gives every block of some kinds.
func (p *Composer) All(kinds ...string) (subjects []Subject) {
	for _, kind := range kinds {
		if p.chosen[kind] != nil {
			subjects = append(subjects, p.chosen[kind]...)
			continue
		}
		for _, block := range p.blocks[kind] {
			subjects = append(subjects, Subject{Block: block})
		}
	}
	return withNames(subjects)
}

// Subjects gives the blocks that an attribute picks, or nil if it is not given. A map's keys name them.
func (p *Composer) Subjects(field eval.Field[*eval.Expression], b *eval.Body, kinds ...string) []Subject {
	if !field.Given(b) {
		return nil
	}
	v, err := field.Of(b).Evaluate(p.Context)
	p.AddError(err)
	subjects := []Subject{}
	var gather func(v eval.Value, name string)
	gather = func(v eval.Value, name string) {
		switch v := v.(type) {
		case eval.Unknown:
		case eval.List:
			for _, item := range v {
				gather(item, "")
			}
		case eval.Map:
			for _, key := range values.NaturalKeys(v) {
				gather(v[key], key)
			}
		default:
			if block, ok := v.(*eval.Instance); ok && slices.Contains(kinds, block.Kind.Name) {
				subjects = append(subjects, Subject{name, block})
			} else if err == nil {
				err = eval.Mismatch("blocks of the kind "+dsl.Enumerate(kinds, "or"), v)
				p.AddError(field.Blame(b, err))
			}
		}
	}
	gather(v, "")
	if len(subjects) == 0 && err == nil {
		p.AddError(field.Errorf(b, "This picks no block. Give at least one %s.", kinds[0]))
	}
	return withNames(subjects)
}

// withNames names each subject as briefly as tells it from the others: by its key if all come from one for_each.
func withNames(subjects []Subject) []Subject {
	oneFamily := !slices.ContainsFunc(subjects, func(s Subject) bool { return s.Block.Node != subjects[0].Block.Node })
	uses := map[string]int{}
	for i, s := range subjects {
		ownKey := s.Block.Key != nil && s.Name == *s.Block.Key
		switch {
		case s.Name != "" && !ownKey:
		case oneFamily && s.Block.Key != nil:
			subjects[i].Name = *s.Block.Key
		default:
			subjects[i].Name = FullName(s.Block)
		}
		uses[subjects[i].Name]++
	}
	for i, s := range subjects {
		if uses[s.Name] > 1 {
			subjects[i].Name = s.Block.Kind.Name + " " + FullName(s.Block)
		}
	}
	return subjects
}

// FullName is a block's label, and its key if it has one.
func FullName(block *eval.Instance) string {
	if block.Key == nil {
		return block.Node.Label
	}
	return block.Node.Label + ": " + *block.Key
}

// A Named is a subject with its Go value.
type Named[T any] struct {
	Subject
	Value T
}

// WithValues gives the subjects that are built and of one type. In a rehearsal some may not be built yet.
func WithValues[T any](subjects []Subject) (found []Named[T]) {
	for _, s := range subjects {
		if value, ok := eval.Native[T](s.Block); ok {
			found = append(found, Named[T]{s, value})
		}
	}
	return found
}

// ReferredTo gives the block that an attribute of another refers to, or nil.
func ReferredTo(block *eval.Instance, attribute string) *eval.Instance {
	other, _ := block.Body.Inputs()[attribute].(*eval.Instance)
	return other
}

// TitleFor names one of a kind, unless it is the only one or the title ends in its name already.
func (p *Composer) TitleFor(title string, s Subject) string {
	if p.count(s.Block.Kind.Name) < 2 || strings.HasSuffix(title, " "+s.Name) {
		return title
	}
	return title + " (" + s.Name + ")"
}
