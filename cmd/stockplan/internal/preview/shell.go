package preview

import (
	"regexp"
	"runtime"
	"strings"
)

var (
	plainWord = regexp.MustCompile(`^[A-Za-z0-9_./-][A-Za-z0-9_./=-]*$`)
	// PowerShell ends a quoted word at a curly quote too.
	powerShellQuote = regexp.MustCompile(`['‘’‚‛]`)
)

// shellLine writes a command for this machine's shell: PowerShell on Windows, and a POSIX shell elsewhere.
func shellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		switch {
		case plainWord.MatchString(word):
			quoted[i] = word
		case runtime.GOOS == "windows":
			quoted[i] = "'" + powerShellQuote.ReplaceAllString(word, "$0$0") + "'"
		default:
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
