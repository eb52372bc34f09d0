package stdlib

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// A subject is a block that a figure or a table is about, under the name that readers see.
type subject struct {
	name  string
	block *eval.Instance
}

// subjectsType stays unevaluated so that a report can be rehearsed while some of its subjects are not built yet.
var subjectsType = eval.Unevaluated("a block, or a list or map of blocks")

// all gives every block of some kinds.
func (p *composer) all(kinds ...string) (subjects []subject) {
	for _, kind := range kinds {
		if p.chosen[kind] != nil {
			subjects = append(subjects, p.chosen[kind]...)
			continue
		}
		for _, block := range p.blocks[kind] {
			subjects = append(subjects, subject{block: block})
		}
	}
	return withNames(subjects)
}

// subjects gives the blocks that an attribute picks, or nil if it is not given. A map's keys name them.
func (p *composer) subjects(field eval.Field[*eval.Expression], b *eval.Body, kinds ...string) []subject {
	if !field.Given(b) {
		return nil
	}
	v, err := field.Of(b).Evaluate(p.c)
	p.ok(err)
	subjects := []subject{}
	var gather func(v eval.Value, name string)
	gather = func(v eval.Value, name string) {
		switch v := v.(type) {
		case eval.Unknown:
		case eval.List:
			for _, item := range v {
				gather(item, "")
			}
		case eval.Map:
			for _, key := range naturalKeys(v) {
				gather(v[key], key)
			}
		default:
			if block, ok := v.(*eval.Instance); ok && slices.Contains(kinds, block.Kind.Name) {
				subjects = append(subjects, subject{name, block})
			} else if err == nil {
				err = eval.Mismatch("blocks of the kind "+dsl.Enumerate(kinds, "or"), v)
				p.ok(field.Blame(b, err))
			}
		}
	}
	if gather(v, ""); len(subjects) == 0 && err == nil {
		p.ok(field.Errorf(b, "This picks no block. Give at least one %s.", kinds[0]))
	}
	return withNames(subjects)
}

// withNames names each subject as briefly as tells it from the others: by its key if all come from one for_each.
func withNames(subjects []subject) []subject {
	oneFamily := !slices.ContainsFunc(subjects, func(s subject) bool { return s.block.Node != subjects[0].block.Node })
	uses := map[string]int{}
	for i, s := range subjects {
		ownKey := s.block.Key != nil && s.name == *s.block.Key
		switch {
		case s.name != "" && !ownKey:
		case oneFamily && s.block.Key != nil:
			subjects[i].name = *s.block.Key
		default:
			subjects[i].name = fullName(s.block)
		}
		uses[subjects[i].name]++
	}
	for i, s := range subjects {
		if uses[s.name] > 1 {
			subjects[i].name = s.block.Kind.Name + " " + fullName(s.block)
		}
	}
	return subjects
}

// fullName is a block's label, and its key if it has one.
func fullName(block *eval.Instance) string {
	if block.Key == nil {
		return block.Node.Label
	}
	return block.Node.Label + ": " + *block.Key
}

// A named is a subject with its Go value.
type named[T any] struct {
	subject
	value T
}

// built gives the subjects that are built and of one type. In a rehearsal some may not be built yet.
func built[T any](subjects []subject) (found []named[T]) {
	for _, s := range subjects {
		if value, ok := eval.Native[T](s.block); ok {
			found = append(found, named[T]{s, value})
		}
	}
	return found
}

// linked gives the block that an attribute of another refers to, or nil.
func linked(block *eval.Instance, attribute string) *eval.Instance {
	other, _ := block.Body.Inputs()[attribute].(*eval.Instance)
	return other
}

// titled names one of a kind, unless it is the only one or the title ends in its name already.
func (p *composer) titled(title string, s subject) string {
	if p.count(s.block.Kind.Name) < 2 || strings.HasSuffix(title, " "+s.name) {
		return title
	}
	return title + " (" + s.name + ")"
}
