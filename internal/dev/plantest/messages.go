package plantest

// SaysNothing checks that the plan ran without an error or a warning.
func (o *Outcome) SaysNothing() {
	o.t.Helper()
	if o.Must().Messages != "" {
		o.t.Errorf("a sound plan got:\n%s", o.Messages)
	}
}

// FailsWith checks that the plan failed, with messages that hold each of the phrases and are short enough to read.
func (o *Outcome) FailsWith(phrases ...string) {
	o.t.Helper()
	o.Says(phrases...)
	if !o.Failed || len(o.Messages) > 5000 {
		o.t.Errorf("failed: %v, with %d bytes of messages, where %q was due", o.Failed, len(o.Messages), phrases)
	}
}
