package report

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/pattern"
)

// A layout says how to find a section's table. Notes of any length stand between the heading and the header.
type layout struct {
	section Section
	heading func() *regexp.Regexp // the heading's first word
	header  func() *regexp.Regexp
}

func newLayout(section Section, heading, header string) layout {
	return layout{section, pattern.Lazy("^(" + heading + ")$"), pattern.Lazy(`(?i)^\s*(` + header + `)(\s|$)`)}
}

var layouts = []layout{
	newLayout(Parameters, `PARAMETERS`, `Num\s+Label\s+Value`),
	newLayout(Derived, `DERIVED_QUANTITIES`, `Label\s+Value`),
	newLayout(TimeSeries, `TIME_SERIES`, `Area\s+Yr\s+Era\s+Seas`),
	newLayout(SpawnRecruit, `SPAWN_RECRUIT`, `(Yr|year)\s+spawn_?bio`),
	newLayout(AgeSelex, `AGE_SELEX`, `Factor\s+Fleet`),
	newLayout(NumbersAtAge, `NUMBERS_AT_AGE`, `Area\s+Bio_Pattern`),
	newLayout(BiomassAtAge, `BIOMASS_AT_AGE`, `Area\s+Bio_Pattern`),
	newLayout(NaturalMortality, `Natural_Mortality`, `(Area\s+)?Bio_Pattern`),
	newLayout(EndMortality, `Natural_Mortality_endyr`, `Bio_Pattern`),
	newLayout(EndBiology, `Biology_at_age_in_endyr.*`, `Seas\s+Morph`),
	newLayout(BodyWeight, `MEAN_BODY_WT\([Bb]egin\)`, `Morph\s+(Yr|Year)`),
}

var (
	versionPattern = pattern.Lazy(`V3\.\d\d(\.\d\d|[A-Za-z]{0,3})`)
	// anyHeading matches the heading of any section, read or not. Older versions do not number them.
	anyHeading = pattern.Lazy(`^\s*(?:([A-Za-z]\S+) +report:\d|([A-Z]{3,}(?:_[A-Za-z]+)*)\s*$)`)
)

// A parser reads Report.sso line by line, and keeps the tables of [layouts].
type parser struct {
	*Report
	heading string  // of the section that is being read
	awaited *layout // whose heading has been seen, and whose header has not
	open    *Table  // whose rows are being read
	inFleet bool    // the table of fleets in DEFINITIONS is being read
}

// Parse reads a Report.sso, plain or gzipped.
func Parse(file string, r io.Reader) (*Report, error) {
	p := parser{Report: newReport(file)}
	p.ending = "its start"
	lines, err := eachLine(file, r, p.read)
	if err != nil {
		return nil, err
	}
	if lines == 0 {
		return nil, fmt.Errorf("%s is empty. SS3 leaves it so when a run stops early: see warning.sso", file)
	}
	p.ending = "line " + strconv.Itoa(lines)
	if p.heading != "" {
		p.ending += ", in " + p.heading
	}
	if p.open != nil {
		return nil, fmt.Errorf("%s is cut short: it ends at %s. Copy it again, or run SS3 again", file, p.ending)
	}
	return p.Report, nil
}

func (p *parser) read(number int, line []byte) error {
	if number == 1 {
		return p.readVersion(string(line))
	}
	first := firstField(line)
	if p.open != nil {
		cells := strings.Fields(string(line))
		if p.open.continuesWith(cells) {
			return p.open.add(number, cells)
		}
		p.open = nil
	}
	if p.inFleet {
		p.inFleet = p.readFleet(strings.Fields(string(line)))
	}
	if len(first) == 0 || (isDigit(first[0]) || first[0] == '-') && p.awaited == nil {
		return nil
	}
	if p.awaited != nil && p.awaited.header().Match(line) {
		p.open = p.newTable(p.awaited.section, p.File, strings.Fields(string(line)))
		p.awaited = nil
		return nil
	}
	p.readHeading(first, line)
	if p.awaited != nil || p.tables[Parameters] == nil {
		p.readSetting(strings.Fields(string(line)))
	}
	return nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (p *parser) readVersion(line string) error {
	p.Version = versionIn(line)
	if p.Version == "" {
		return fmt.Errorf("%s:1: this is no Report.sso, whose first line names the version, as in #V3.30. Give "+
			"that file, the run's folder, or an R file with the list from r4ss", p.File)
	}
	return p.checkVersion()
}

func versionIn(line string) string { return strings.TrimPrefix(versionPattern().FindString(line), "V") }

func (r *Report) checkVersion() error {
	if r.Version < "3.24" {
		return fmt.Errorf("%s is from SS3 %s, and only versions from 3.24 on are read. Run the model in a newer "+
			"version", r.File, r.Version)
	}
	return nil
}

func (p *parser) readHeading(first, line []byte) {
	for i, layout := range layouts {
		if layout.heading().Match(first) && p.tables[layout.section] == nil {
			p.awaited = &layouts[i]
			p.heading = string(layout.section)
			return
		}
	}
	if len(line) > 100 {
		return
	}
	if found := anyHeading().FindSubmatch(line); found != nil {
		p.heading = string(bytes.Join(found[1:], nil))
		p.awaited = nil
	}
}

// continuesWith reports whether a line is another row. A table ends at an empty line, a comment or a heading.
func (t *Table) continuesWith(cells []string) bool {
	switch {
	case len(cells) == 0 || strings.HasPrefix(cells[0], "#"):
		return false
	case t.section == Derived || t.section == SpawnRecruit || t.section == AgeSelex:
		return !anyHeading().MatchString(strings.Join(cells[:min(2, len(cells))], " "))
	}
	return isWhole(cells[0])
}

var targetSPRPattern = pattern.Lazy(`\(1-SPR_([\d.]+)%\)`)

// readSetting reads a line of the opening part, or of the notes above a table.
func (p *parser) readSetting(words []string) {
	if len(words) < 2 {
		return
	}
	last, _ := number(words[len(words)-1])
	switch key := strings.TrimSuffix(words[0], ":"); {
	case key == "N":
		p.noteSwitchedOff(words[1])
	case key == "Season_Durations":
		p.SeasonLengths = nil
		for _, word := range words[1:] {
			length, _ := number(word)
			p.SeasonLengths = append(p.SeasonLengths, length)
		}
	case key == "Spawn_timing_in_season" || key == "spawntiming":
		p.SpawningTime = last
	case key == "Empirical_wt_at_age(0,1)":
		p.EmpiricalWeights = last == 1
	case key == "fleet_names":
		for i, name := range words[1:] {
			p.FleetNames[i+1] = name
		}
	case key == "Fleet" && words[1] == "fleet_type":
		p.inFleet = true
	case key == string(SpawnRecruit):
		if i := slices.Index(words, "Function:"); i >= 0 && i+1 < len(words) {
			p.RecruitFunction, _ = strconv.Atoi(words[i+1])
		}
	case len(words) > 2 && words[2] == "SR_Function":
		p.RecruitFunction, _ = strconv.Atoi(key)
	case strings.HasPrefix(key, "SPR_") && targetSPRPattern().MatchString(words[1]):
		percent, _ := number(targetSPRPattern().FindStringSubmatch(words[1])[1])
		p.TargetSPR = percent / 100
	}
}

func (p *parser) noteSwitchedOff(keyword string) {
	for _, layout := range layouts {
		if layout.heading().MatchString(keyword) && !slices.Contains(p.switchedOff, layout.section) {
			p.switchedOff = append(p.switchedOff, layout.section)
		}
	}
}

// readFleet reads a fleet's number and name, and reports whether the line had them.
func (p *parser) readFleet(words []string) bool {
	if len(words) < 2 || !isWhole(words[0]) {
		return false
	}
	fleet, _ := strconv.Atoi(words[0])
	p.FleetNames[fleet] = words[len(words)-1]
	return true
}
