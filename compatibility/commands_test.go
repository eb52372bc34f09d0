package compatibility

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A commandRecord is what one line of commands.txt gave.
type commandRecord struct {
	Command string   `json:"command"`
	Exit    int      `json:"exit"`
	Fields  []string `json:"fields,omitempty"`
}

func TestCommandsKeepTheirExitCodesAndFields(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		var recorded []commandRecord
		must(t, json.Unmarshal([]byte(readFile(t, r.path("commands.json"))), &recorded))
		today := program{built, r.copy(t)}
		for _, was := range recorded {
			now := today.runLine(t, was.Command)
			if now.Exit != was.Exit {
				t.Errorf("stockplan %s exits with %d, and it was %d", was.Command, now.Exit, was.Exit)
			}
			for _, field := range missing(was.Fields, now.Fields) {
				t.Errorf("stockplan %s no longer gives %s", was.Command, field)
			}
		}
	})
}

func (p program) runLine(t *testing.T, line string) commandRecord {
	got := p.run(t, strings.Fields(line)...)
	record := commandRecord{Command: line, Exit: got.exit}
	if json.Valid([]byte(got.stdout)) {
		for _, n := range flatten(t, []byte(got.stdout)) {
			record.Fields = append(record.Fields, describeField(n))
		}
	}
	record.Fields = sortedSet(record.Fields)
	return record
}

// keywordFields hold values that a script branches on. Of other fields only the type is held, since their values are
// wording, or results that the plans' records hold.
var keywordFields = []string{
	"format", "action", "address", "severity", "state", "different", "valid", "verified", "input",
}

// describeField gives a field's path, with # for any position or year, and its type or keyword.
func describeField(n node) string {
	path := slices.Clone(n.path)
	for i, step := range path {
		if strings.Trim(step, "0123456789") == "" {
			path[i] = "#"
		}
	}
	value := "a number"
	switch {
	case len(path) > 0 && slices.Contains(keywordFields, path[len(path)-1]), n.text == "a map":
		value = n.text
	case n.text == "null":
		value = "null"
	case n.text == "true", n.text == "false":
		value = "true or false"
	case strings.HasPrefix(n.text, `"`):
		value = "text"
	case strings.HasPrefix(n.text, "a list"):
		value = "a list"
	}
	return "." + strings.Join(path, ".") + ": " + value
}

func TestCommandsKeepTheirFlags(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		today := program{built, t.TempDir()}.listFlags(t)
		for _, line := range missing(readLines(t, r.path("flags.txt")), today) {
			t.Errorf("the help no longer has: %s", line)
		}
	})
}

var (
	helpCommands = regexp.MustCompile(`(?m)^.*Commands:\n((?:  .*\n)+)`)
	helpFlag     = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?(?:  |$)`)
)

// listFlags reads the help of a command and of those under it. A flag that takes a value ends in =.
func (p program) listFlags(t *testing.T, command ...string) []string {
	help := p.output(t, slices.Concat(command, []string{"--help"})...)
	name := strings.Join(slices.Concat([]string{"stockplan"}, command), " ")
	lines := []string{name}
	for _, match := range helpFlag.FindAllStringSubmatch(help, -1) {
		short, long, takesValue := match[1], match[2], match[3] != ""
		if takesValue {
			long += "="
		}
		lines = append(lines, name+" "+long)
		if short != "" {
			lines = append(lines, name+" "+short)
		}
	}
	for _, section := range helpCommands.FindAllStringSubmatch(help, -1) {
		for line := range strings.Lines(section[1]) {
			lines = append(lines, p.listFlags(t, slices.Concat(command, strings.Fields(line)[:1])...)...)
		}
	}
	return sortedSet(lines)
}
