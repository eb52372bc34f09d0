package compatibility

import (
	"fmt"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// An api states what a Go program may rely on, as one fact to a line. A change is compatible if every fact stays true.
//
// A type is spelled by the public name that the release gave it, wherever it is now declared. A type of this module
// without such a name is spelled by its structure, and its members are listed under the declaration that uses it:
// eval.F~1.Name is a member of the first such type in eval.F.
type api struct {
	objects map[string]types.Object    // by public name, such as engine/dist.Quantity
	names   map[*types.TypeName]string // the public name of each declared type
	facts   []string
	open    []*types.Named // the unnamed types whose members are being listed
}

// newAPI spells types by the public names that isKnown accepts.
func newAPI(packages []*types.Package, isKnown func(name string) bool) *api {
	a := &api{objects: map[string]types.Object{}, names: map[*types.TypeName]string{}}
	var all []string
	for _, pkg := range packages {
		for _, short := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(short); object.Exported() {
				name := strings.TrimPrefix(pkg.Path(), modulePath) + "." + short
				a.objects[name] = object
				all = append(all, name)
			}
		}
	}
	for _, name := range all {
		declared := a.declaration(name)
		if declared != nil && isKnown(name) && (a.names[declared] == "" || declared == a.objects[name]) {
			a.names[declared] = name
		}
	}
	for _, name := range all {
		a.addObject(name, a.objects[name])
	}
	a.facts = sortedSet(a.facts)
	return a
}

// declaration follows a public name, through any aliases, to a type that this module declares. It may be nil.
func (a *api) declaration(name string) *types.TypeName {
	object, isType := a.objects[name].(*types.TypeName)
	if !isType {
		return nil
	}
	named, isNamed := types.Unalias(object.Type()).(*types.Named)
	if !isNamed || !isOurs(named) {
		return nil
	}
	if alias, isAlias := object.Type().(*types.Alias); isAlias && alias.TypeParams().Len() != named.TypeArgs().Len() {
		return nil // it names one instance of a generic type
	}
	return named.Obj()
}

func isOurs(named *types.Named) bool {
	return named.Obj().Pkg() != nil && strings.HasPrefix(named.Obj().Pkg().Path(), modulePath)
}

var publicName = regexp.MustCompile(`[\w./-]+?\.[A-Z]\w*`)

// brokenFacts gives the recorded facts that are not true of the packages.
func brokenFacts(recorded []string, packages []*types.Package) (broken []string) {
	known := map[string]bool{}
	for _, fact := range recorded {
		known[publicName.FindString(fact)] = true
	}
	today := newAPI(packages, func(name string) bool { return known[name] })
	// Two of the release's types may have become one, which is then spelled by just one of its names.
	respell := func(name string) string {
		if now := today.names[today.declaration(name)]; now != "" {
			return now
		}
		return name
	}
	for _, fact := range recorded {
		subject, statement, _ := strings.Cut(fact, " ")
		_, holds := slices.BinarySearch(today.facts, subject+" "+publicName.ReplaceAllStringFunc(statement, respell))
		if !holds {
			broken = append(broken, fact+today.describe(subject))
		}
	}
	return broken
}

func (a *api) describe(subject string) string {
	var now string
	for _, fact := range a.facts {
		if strings.HasPrefix(fact, subject+" ") {
			now += "\n  now: " + fact
		}
	}
	return now
}

// add states a fact about a subject, whose wording may spell types.
func (a *api) add(subject string, wording func(*speller) string) {
	s := &speller{names: a.names}
	a.facts = append(a.facts, subject+" "+wording(s))
	for i, named := range s.unnamed {
		if !slices.Contains(a.open, named.Origin()) {
			a.open = append(a.open, named.Origin())
			a.addMembers(fmt.Sprintf("%s~%d", subject, i+1), named)
			a.open = a.open[:len(a.open)-1]
		}
	}
}

func (a *api) addTyped(subject, kind string, t types.Type) {
	a.add(subject, func(s *speller) string { return kind + " " + s.spell(t) })
}

func (a *api) addObject(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		value := object.Val().ExactString()
		a.add(name, func(s *speller) string { return "const " + s.spell(object.Type()) + " = " + value })
	case *types.Func:
		a.addTyped(name, "is", object.Type())
	case *types.Var:
		a.addTyped(name, "var", object.Type())
		if _, callable := types.Unalias(object.Type()).(*types.Signature); callable {
			a.addTyped(name, "is", object.Type()) // a variable can stand in for a function
		}
	case *types.TypeName:
		t := types.Unalias(object.Type())
		declared := a.declaration(name)
		if a.names[declared] == "" {
			a.addTyped(name, "alias", t)
			return
		}
		a.add(name, func(s *speller) string {
			generic := object.Type().(interface{ TypeParams() *types.TypeParamList })
			return "type " + a.names[declared] + s.typeParams(generic.TypeParams()) + " " + s.structure(t)
		})
		a.addMembers(name, t)
	}
}

func (a *api) addMembers(name string, t types.Type) {
	for _, field := range exportedFields(t) {
		a.addTyped(name+"."+field.Name(), "field", field.Type())
	}
	// A method of the value is also one of the pointer, so only the second kind may become the first.
	for kind, receiver := range map[string]types.Type{"method": t, "pointer method": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				a.addTyped(name+"."+method.Obj().Name(), kind, method.Type())
			}
		}
	}
	if contract, isInterface := t.Underlying().(*types.Interface); isInterface {
		if !isSealed(contract) {
			a.add(name, func(s *speller) string { return "is implemented by " + s.spell(contract) })
		}
		return
	}
	if _, isStruct := t.Underlying().(*types.Struct); isStruct && types.Comparable(t) {
		a.facts = append(a.facts, name+" is comparable")
	}
	a.addSealedInterfaces(name, t)
}

// addSealedInterfaces states which interfaces a type implements by unexported methods, which no other fact shows.
func (a *api) addSealedInterfaces(name string, t types.Type) {
	for declared, interfaceName := range a.names {
		contract, isInterface := declared.Type().Underlying().(*types.Interface)
		if !isInterface || !isSealed(contract) {
			continue
		}
		if types.Implements(t, contract) {
			a.facts = append(a.facts, name+" implements "+interfaceName)
		}
		if types.Implements(types.NewPointer(t), contract) {
			a.facts = append(a.facts, name+" as a pointer implements "+interfaceName)
		}
	}
}

// isSealed says whether an interface has an unexported method. No one else can implement it, so it may gain methods.
func isSealed(contract *types.Interface) bool {
	return slices.ContainsFunc(slices.Collect(contract.Methods()), func(m *types.Func) bool { return !m.Exported() })
}

// exportedFields gives the fields that a selector reaches, including those of embedded structs.
func exportedFields(t types.Type) (fields []*types.Var) {
	seen := map[*types.Struct]bool{}
	var visit func(types.Type)
	visit = func(holder types.Type) {
		if pointer, isPointer := types.Unalias(holder).(*types.Pointer); isPointer {
			holder = pointer.Elem()
		}
		structure, isStruct := holder.Underlying().(*types.Struct)
		if !isStruct || seen[structure] {
			return
		}
		seen[structure] = true
		for field := range structure.Fields() {
			reached, _, _ := types.LookupFieldOrMethod(t, true, nil, field.Name())
			if field.Exported() && reached == field {
				fields = append(fields, field)
			}
			if field.Embedded() {
				visit(field.Type())
			}
		}
	}
	visit(t)
	return fields
}
