package eval

// condition is the type of a condition, and of the operands of !, && and ||. As in HCL, text that spells a boolean
// will do. A table's text will not, since its reader has already judged it to be text.
var condition = Type[bool]{Boolean.Name, func(c *Context, v Value) (bool, error) {
	if text, isText := v.(Text); isText && NoteOf(text) == nil {
		switch text.S {
		case "true", "1":
			return true, nil
		case "false", "0":
			return false, nil
		}
	}
	return Boolean.Decode(c, v)
}}

// conditionIs reports whether v is a valid condition with the given answer.
func conditionIs(v Value, answer bool) bool {
	holds, err := condition.Decode(nil, v)
	return err == nil && holds == answer
}
