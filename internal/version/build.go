package version

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"regexp"
)

// Build gives 16 hexadecimal digits that differ between any two builds of the program whose code differs.
func Build() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	start := make([]byte, 32<<10)
	if _, err := io.ReadFull(file, start); err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return "", err
	}
	// Go's linker puts an ID near the start, which ends in a hash of the whole file. Without one, all must be read.
	hash := sha256.New()
	if id := regexp.MustCompile(`([\w-]{20}/){3}[\w-]{20}`).Find(start); id != nil {
		hash.Write(id)
	} else {
		hash.Write(start)
		_, err = io.Copy(hash, file)
	}
	return hex.EncodeToString(hash.Sum(nil)[:8]), err
}
