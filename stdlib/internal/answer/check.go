package answer

import (
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
)

// A Check is a condition that a plan sets itself, and whether it held.
type Check struct {
	Name    string
	Passed  bool
	Message string
	Range   hcl.Range // of the condition
}

// CheckKind declares the check block.
func CheckKind() *eval.Kind {
	k := eval.Declare[Check]("check", eval.Goal,
		"A condition that must hold. If it does not, the run still gives its results, and exits with code 3.")
	condition := eval.Required(k, "condition", eval.Boolean, "The condition that must be true.")
	message := eval.Required(k, "message", eval.Unevaluated("text"), "The text to show when the condition is false.")
	k.Build(func(b *eval.Body) (Check, error) {
		// The message is joined here, not by the evaluator, so that it can quote a null such as a year never reached.
		parts, err := message.Of(b).Parts(b.Context())
		var text strings.Builder
		for _, part := range parts {
			if words, isText := part.Value.(eval.Text); isText {
				text.WriteString(words.S)
			} else if err == nil {
				text.WriteString(eval.Format(part.Value))
			}
		}
		return Check{b.Instance().Name(), condition.Of(b), text.String(), condition.Range(b)}, err
	})
	eval.SetTrait(k.Kind, checkOffer())
	return k.Kind
}
