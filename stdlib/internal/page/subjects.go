package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// A Subject is a block that a figure or a table is about, under the name that readers see.
type Subject struct {
	Name  string
	Block *eval.Instance
}

// All gives every block of some kinds, or those that the report is limited to.
func (c *Composer) All(kinds ...string) (subjects []Subject) {
	for _, kind := range kinds {
		if c.selected[kind] != nil {
			subjects = append(subjects, c.selected[kind]...)
		} else {
			subjects = append(subjects, c.everyBlock(kind)...)
		}
	}
	return toldApart(subjects)
}

func (c *Composer) everyBlock(kind string) (subjects []Subject) {
	for _, block := range c.blocks[kind] {
		subjects = append(subjects, Subject{Block: block})
	}
	return WithShortNames(subjects)
}

// Every gives the blocks of a kind, even those that the report is not limited to.
func (c *Composer) Every(kind string) []*eval.Instance { return slices.Clip(c.blocks[kind]) }

// WithReportNames gives each subject without a name the one that it has in the rest of the report, so that the report's
// files can be joined by name.
func (c *Composer) WithReportNames(subjects []Subject) []Subject {
	names := map[string]string{} // by address
	for i, s := range subjects {
		if _, known := names[s.Block.Address]; !known {
			kind := s.Block.Kind.Name
			for _, named := range append(c.everyBlock(kind), c.selected[kind]...) {
				names[named.Block.Address] = named.Name
			}
		}
		if s.Name == "" || s.Block.Key != nil && s.Name == *s.Block.Key {
			subjects[i].Name = cmp.Or(names[s.Block.Address], FullName(s.Block))
		}
	}
	return toldApart(subjects)
}

// toldApart adds the kind to a name that several subjects have. A projection keeps its name beside blocks of other
// kinds, since that is the scenario's name in data files.
func toldApart(subjects []Subject) []Subject {
	type use struct {
		name     string
		scenario bool
	}
	uses := map[use]int{}
	isScenario := func(s Subject) bool { return s.Block.Kind.Name == "projection" }
	for _, s := range subjects {
		uses[use{s.Name, isScenario(s)}]++
	}
	for i, s := range subjects {
		rivals := uses[use{s.Name, true}]
		if !isScenario(s) {
			rivals += uses[use{s.Name, false}]
		}
		if rivals > 1 {
			subjects[i].Name = s.Block.Kind.Name + " " + FullName(s.Block)
		}
	}
	return subjects
}

// WithShortNames gives each subject without a name the shortest that tells it from the others. That is its key if all
// come from one for_each.
func WithShortNames(subjects []Subject) []Subject {
	oneForEach := !slices.ContainsFunc(subjects, func(s Subject) bool { return s.Block.Node != subjects[0].Block.Node })
	for i, s := range subjects {
		ownKey := s.Block.Key != nil && s.Name == *s.Block.Key
		switch {
		case s.Name != "" && !ownKey:
		case oneForEach && s.Block.Key != nil:
			subjects[i].Name = *s.Block.Key
		default:
			subjects[i].Name = FullName(s.Block)
		}
	}
	return toldApart(subjects)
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

// WithValues gives the subjects whose Go value is a T, with that value. It leaves out blocks that a rehearsal has not
// built yet.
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

// TitleFor adds a block's name to a title, unless it is the only block of its kind or the title already ends in it.
func (c *Composer) TitleFor(title string, s Subject) string {
	if len(c.blocks[s.Block.Kind.Name]) < 2 || strings.HasSuffix(title, " "+s.Name) {
		return title
	}
	return title + " (" + c.Own(s.Name) + ")"
}
