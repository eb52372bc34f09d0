package inp

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A Section is the keyword that heads a part of the file.
type Section string

func (s Section) String() string { return "[" + string(s) + "]" }

// The sections.
const (
	CaseID        Section = "CASEID"
	General       Section = "GENERAL"
	Numbers       Section = "BOOTSTRAP"
	StockWeight   Section = "STOCK_WEIGHT"
	SSBWeight     Section = "SSB_WEIGHT"
	MeanWeight    Section = "MEAN_WEIGHT"
	CatchWeight   Section = "CATCH_WEIGHT"
	DiscardWeight Section = "DISC_WEIGHT"
	Mortality     Section = "NATMORT"
	Biological    Section = "BIOLOGICAL"
	Maturity      Section = "MATURITY"
	Selectivity   Section = "FISHERY"
	DiscardShare  Section = "DISCARD"
	Recruit       Section = "RECRUIT"
	Fishing       Section = "HARVEST"
	RetroAdjust   Section = "RETROADJUST"
	Bounds        Section = "BOUNDS"
	RefPoint      Section = "REFPOINT"
	Rebuilding    Section = "REBUILD"
	PStarSearch   Section = "PSTAR"
	Percentile    Section = "PERC"
	Scale         Section = "SCALE"
	OutputOptions Section = "OPTIONS"
)

// Limits, far beyond any real file.
const (
	maxYears  = 1000
	maxAge    = 200
	maxFleets = 100
	maxModels = 100
	maxCount  = 10_000
)

// A reader fills an Input from a scanner.
type reader struct {
	*scanner
	in     *Input
	models int // how many recruitment models there are
}

type sectionReader struct {
	section Section
	read    func(*reader)
}

func sections() []sectionReader {
	return []sectionReader{
		{General, (*reader).general}, {CaseID, (*reader).caseID}, {Numbers, (*reader).bootstrap},
		{StockWeight, (*reader).table}, {SSBWeight, (*reader).table}, {MeanWeight, (*reader).table},
		{CatchWeight, (*reader).table}, {DiscardWeight, (*reader).table}, {Mortality, (*reader).table},
		{Maturity, (*reader).table}, {Selectivity, (*reader).table}, {DiscardShare, (*reader).table},
		{Biological, (*reader).biological}, {Recruit, (*reader).recruitment}, {Fishing, (*reader).harvest},
		{RetroAdjust, (*reader).retro}, {Bounds, (*reader).bounds}, {RefPoint, (*reader).thresholds},
		{Rebuilding, (*reader).rebuild}, {PStarSearch, (*reader).pStar},
		{Percentile, (*reader).percentile}, {Scale, (*reader).scale}, {OutputOptions, (*reader).options},
	}
}

// sectionOf finds the section that a line begins. As in AGEPRO, its keyword may stand anywhere in the line.
func sectionOf(line string) (sectionReader, bool) {
	for _, s := range sections() {
		if strings.Contains(line, string(s.section)) {
			return s, true
		}
	}
	return sectionReader{}, false
}

// isHeading reports whether a line is exactly a section's heading. It is used in place of sectionOf where a title or a
// path could contain a keyword.
func isHeading(line string) bool {
	if !strings.HasPrefix(line, "[") {
		return false
	}
	s, ok := sectionOf(line)
	return ok && line == s.section.String()
}

// Read reads an input file of format 4.0 or 4.25.
func Read(raw []byte) (*Input, error) {
	in := &Input{
		Tables: map[Section]*Table{}, Lines: map[Section]int{},
		FBeforeSpawning: []float64{0}, MBeforeSpawning: []float64{0}, MaxWeight: 10, MaxM: 1,
	}
	r := &reader{scanner: newScanner(raw), in: in}
	unterminated := !strings.HasSuffix(strings.TrimRight(r.rest, " \t"), "\n")
	r.version()
	for !r.atEnd() {
		r.nextSection()
	}
	if unterminated {
		r.remark(r.line, "The file ends in %s without a line ending. Check that it was not cut short.", r.section)
	}
	r.checkComplete()
	r.checkSearches()
	if r.err != nil {
		return nil, r.err
	}
	in.Remarks = r.remarks
	return in, nil
}

func (r *reader) version() {
	if r.atEnd() {
		r.fail("the file is empty.")
		return
	}
	ahead := *r.scanner
	line := ahead.text("")
	_, version, found := strings.Cut(strings.ToUpper(line), "AGEPRO VERSION")
	version = strings.TrimSpace(version)
	switch {
	case !found && !strings.Contains(r.rest, string(General)):
		r.failAt(ahead.line, "This is not an input file of AGEPRO 4, which begins with AGEPRO VERSION 4.0 or 4.25, "+
			"but with %s.", text.Quote(line))
	case !found:
		r.remark(ahead.line, "The file does not give its version. It is read as format 4.25.")
	case version != "" && version[0] < '4':
		r.failAt(ahead.line, "This file is of version %s. Only version 4 can be read: convert it in AGEPRO first.",
			text.Quote(version))
	case version != "4.0" && version != "4.2" && version != "4.25":
		r.remark(ahead.line, "Version %s is not known. The file is read as format 4.25.", text.Quote(version))
		fallthrough
	default:
		*r.scanner = scanner{rest: ahead.rest, line: ahead.line, remarks: r.remarks}
	}
}

func (r *reader) nextSection() {
	line := r.text("")
	next, found := sectionOf(line)
	switch earlier := r.in.Lines[next.section]; {
	case !found && r.atEnd() && strings.HasPrefix(line, "[") && !strings.Contains(line, "]"):
		r.failAt(r.line, "The file ends in the heading %s, after %s. Was it cut short?", text.Quote(line), r.section)
		return
	case !found:
		r.remark(r.line, "This line belongs to no section, so it is left out, as in AGEPRO: %s.", text.Quote(line))
		return
	case earlier > 0 && next.section == General:
		r.failAt(r.line, "%s stands here and at line %d. Keep one.", General, earlier)
	case earlier > 0:
		r.remark(earlier, "This %s is left out, as in AGEPRO, because another stands at line %d.", next.section, r.line)
	case r.in.Lines[General] == 0 && next.section != General && next.section != CaseID &&
		!slices.Contains(unsized(), next.section):
		r.failAt(r.line, "%s must come before %s, to give the years, ages and fleets.", General, next.section)
	}
	if r.err == nil {
		r.section = next.section
		r.in.Lines[next.section] = r.line
		next.read(r)
		r.endSection()
	}
}

// unsized lists the sections of numbers whose length does not depend on [GENERAL].
func unsized() []Section {
	return []Section{Numbers, Bounds, RefPoint, Rebuilding, PStarSearch, Percentile, Scale, OutputOptions}
}

func (r *reader) checkComplete() {
	required := []Section{General, Numbers, StockWeight, SSBWeight, MeanWeight, CatchWeight, Mortality, Maturity,
		Selectivity, Recruit, Fishing}
	for _, section := range []Section{DiscardWeight, DiscardShare} {
		line := r.in.Lines[section]
		if r.in.Discards {
			required = append(required, section)
		} else if line > 0 {
			r.remark(line, "%s is left out, as in AGEPRO, because %s turns discards off.", section, General)
			delete(r.in.Tables, section)
		}
	}
	var missing []string
	for _, section := range required {
		if r.in.Lines[section] == 0 {
			missing = append(missing, section.String())
		}
	}
	switch {
	case r.section == "":
		r.failAt(r.line, "The file ends before its first section, %s.", General)
	case len(missing) > 0:
		r.failAt(r.line, "The file ends in %s, and has no %s. Was it cut short?", r.section,
			strings.Join(missing, ", "))
	}
}
