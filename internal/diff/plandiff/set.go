package plandiff

import "github.com/stockplan/stockplan/eval"

// AddSetting records as an edit that a variable of the new plan was set from outside, unless it kept its value.
func (c *Comparison) AddSetting(variable *eval.Node) {
	value := c.new.Value(variable)
	if value == nil {
		return
	}
	change := Change{Action: Changed, Address: variable.Address, New: eval.Format(value)}
	if old := c.old.Plan().Node(variable.Address); old != nil && c.old.Value(old) != nil {
		if eval.Equal(c.old.Value(old), value) {
			return
		}
		change.Old = eval.Format(c.old.Value(old))
	}
	c.Edits = append(c.Edits, &Edit{changes: []Change{change.at(variable.Range)}, node: variable.Address})
}
