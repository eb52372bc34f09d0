package report

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/pattern"
)

// ReadText reads a Report.sso, or the one in a folder, and then the run's other files where they lie beside it.
func ReadText(fsys afero.Fs, path string) (*Report, error) {
	isFolder, err := afero.IsDir(fsys, path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file or folder %s", path)
	} else if err != nil {
		return nil, err
	}
	if isFolder {
		found := findIn(fsys, path, "Report.sso")
		if found == "" {
			return nil, fmt.Errorf("%s has no Report.sso. Give the folder in which SS3 ran, or the file itself", path)
		}
		path = found
	}
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r, err := Parse(path, file)
	if err != nil {
		return nil, err
	}
	if err := r.readOtherFiles(fsys, filepath.Dir(path)); err != nil {
		return nil, err
	}
	return r, nil
}

// findIn gives the path of the first of the names that a folder has, in any letter case and perhaps gzipped.
func findIn(fsys afero.Fs, folder string, names ...string) string {
	entries, _ := afero.ReadDir(fsys, folder) // a folder that cannot be listed has none
	for _, name := range names {
		for _, entry := range entries {
			if !entry.IsDir() && strings.EqualFold(strings.TrimSuffix(entry.Name(), ".gz"), name) {
				return filepath.Join(folder, entry.Name())
			}
		}
	}
	return ""
}

// A wordReader takes the words of each line of a file.
type wordReader func(file string, line int, words []string) error

func (r *Report) readOtherFiles(fsys afero.Fs, folder string) error {
	for _, other := range []struct {
		names []string
		read  wordReader
	}{
		{[]string{string(WeightAtAge), "wtatage.ss"}, r.readWeight},
		{[]string{"Forecast-report.sso"}, r.readForecastReport},
		{[]string{"forecast.ss_new", "forecast.ss"}, r.forecastSettingsReader()}, // last, so its buffer is kept
	} {
		path := findIn(fsys, folder, other.names...)
		if path == "" {
			continue
		}
		if err := readWords(fsys, path, other.read); err != nil {
			return err
		}
		r.Files = append(r.Files, filepath.Base(path))
	}
	return nil
}

func readWords(fsys afero.Fs, path string, read wordReader) error {
	file, err := fsys.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = eachLine(path, file, func(number int, line []byte) error {
		if words := strings.Fields(string(line)); len(words) > 0 {
			return read(path, number, words)
		}
		return nil
	})
	return err
}

// readWeight reads a row of wtatage.ss. The file's header is a comment, which users leave out or reword.
func (r *Report) readWeight(file string, line int, words []string) error {
	labels := []string{"yr", "seas", "sex", "bio_pattern", "birthseas", "fleet"}
	ages := r.Table(NumbersAtAge).Ages()
	if len(words) < len(labels)+ages || !isWhole(words[0]) || words[0] == "-9999" {
		return nil
	}
	if r.tables[WeightAtAge] == nil {
		for age := range ages {
			labels = append(labels, strconv.Itoa(age))
		}
		r.newTable(WeightAtAge, file, labels)
	}
	return r.tables[WeightAtAge].add(line, words)
}

func (r *Report) readForecastReport(_ string, _ int, words []string) error {
	after := func(key string) float64 {
		i := slices.Index(words, key)
		if i < 0 || i+1 == len(words) {
			return 0
		}
		x, _ := number(strings.TrimSuffix(words[i+1], ";"))
		return x
	}
	if target := after("SPR_target"); r.TargetSPR == 0 && isShare(target) {
		r.TargetSPR = target
	}
	if scale := after("Scale:"); strings.HasPrefix(words[0], "OY_Control_Rule") && isShare(scale) {
		r.Buffer, r.BufferMayChange = []YearValue{{Value: scale}}, r.Version >= "3.30.13"
	}
	return nil
}

var bufferComment = pattern.Lazy(`(?i)#.*(Control rule target as fraction of Flimit|Flimitfraction)`)

// forecastSettingsReader finds the buffer in forecast.ss by the comment that SS3 or r4ss puts beside it.
// A negative value is followed by a list of years and values.
func (r *Report) forecastSettingsReader() wordReader {
	inList := false
	return func(_ string, _ int, words []string) error {
		first, isNumber := number(words[0])
		switch {
		case !isNumber:
		case inList && math.Abs(first) < 9999 && len(words) > 1: // a negative year is the last entry
			if value, _ := number(words[1]); isShare(value) {
				r.Buffer = append(r.Buffer, YearValue{int(math.Abs(first)), value})
			}
		case inList:
			inList = false
		case first < 0 && bufferComment().MatchString(strings.Join(words, " ")):
			inList = true
			r.Buffer, r.BufferMayChange = nil, false
		case isShare(first) && bufferComment().MatchString(strings.Join(words, " ")):
			r.Buffer, r.BufferMayChange = []YearValue{{Value: first}}, false
		}
		return nil
	}
}

func isShare(x float64) bool { return x > 0 && x <= 1 }
