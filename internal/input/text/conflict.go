package text

import (
	"bytes"

	"github.com/stockplan/stockplan/internal/pattern"
)

// ConflictAdvice tells what to do about a merge marker in a file that people edit.
const ConflictAdvice = "Keep the version that you want, and delete the lines that start with " +
	"<<<<<<<, ======= and >>>>>>>."

// Git's markers are seven signs long, or longer where conflict-marker-size is set or conflicts nest.
var (
	outerMarker  = pattern.Lazy(`(?m)^(<{7,}|>{7,})( |$)`)
	middleMarker = pattern.Lazy(`(?m)^={7,}[ \t,;]*$`)
	anyMarker    = pattern.Lazy(`^(<{7,}|>{7,}|={7,}|\|{7,})( |$)`)
)

// Conflict finds the first line of a decoded file that opens or closes a merge conflict, and gives its offset, or -1.
// If twoSided, the dividing line is there too, so the file still holds both versions.
func Conflict(text []byte) (offset int, twoSided bool) {
	if !bytes.Contains(text, []byte("<<<<<<<")) && !bytes.Contains(text, []byte(">>>>>>>")) {
		return -1, false
	}
	dividers := map[int]bool{} // by length
	for _, line := range middleMarker().FindAll(text, -1) {
		dividers[bytes.Count(line, []byte("="))] = true
	}
	for _, match := range outerMarker().FindAllSubmatchIndex(text, -1) {
		// A longer row of signs with no divider to match is somebody's decoration.
		if length := match[3] - match[2]; length == 7 || dividers[length] {
			return match[0], dividers[length]
		}
	}
	return -1, false
}

// IsMergeMarker reports whether a line looks like any of a conflict's markers. A lone ======= may also underline a
// heading, so this is for a line that is known to be wrong.
func IsMergeMarker(line string) bool { return anyMarker().MatchString(line) }

// IsLFSPointer reports whether a file is the stand-in that Git LFS commits in place of the content.
func IsLFSPointer(raw []byte) bool { return bytes.HasPrefix(raw, []byte("version https://git-lfs")) }
