// Package report reads the results of a Stock Synthesis run into tables, from Report.sso or from the list that r4ss
// makes of it. It knows the layouts of the versions, and nothing of what the numbers mean.
package report

import (
	"fmt"
	"slices"
)

// A Section is a table of Report.sso, under the name that SS3 gives it.
type Section string

const (
	Parameters       Section = "PARAMETERS"
	Derived          Section = "DERIVED_QUANTITIES"
	TimeSeries       Section = "TIME_SERIES"
	SpawnRecruit     Section = "SPAWN_RECRUIT"
	AgeSelex         Section = "AGE_SELEX"
	NumbersAtAge     Section = "NUMBERS_AT_AGE"
	BiomassAtAge     Section = "BIOMASS_AT_AGE"
	NaturalMortality Section = "Natural_Mortality"
	EndMortality     Section = "Natural_Mortality_endyr"
	EndBiology       Section = "Biology_at_age_in_endyr"
	BodyWeight       Section = "MEAN_BODY_WT"
	// WeightAtAge is the file of that name, which a run writes beside Report.sso.
	WeightAtAge Section = "wtatage.ss_new"
)

// A Report holds what a projection needs of a run's results.
type Report struct {
	File    string
	Version string // such as 3.30.16

	SeasonLengths    []float64      // in years; empty if not stated
	SpawningTime     float64        // years from the start of the spawning season
	FleetNames       map[int]string // by number, from 1
	RecruitFunction  int            // SS3's code for the stock-recruit curve; 0 if not stated
	EmpiricalWeights bool           // weights are given by year, not computed from growth
	TargetSPR        float64        // 0 if not stated
	Buffer           []YearValue    // the ratio of the ABC to the OFL, from each year on; empty if not stated
	// BufferMayChange says that only the first year's buffer was found, in a version where later years can differ.
	BufferMayChange bool

	// Files names the other files of the run that were read.
	Files []string

	tables      map[Section]*Table
	switchedOff []Section
	ending      string // where the text ends, such as "line 812, in CATCH"; empty for an r4ss list
	cells       int
	err         error
}

// A YearValue applies from its year on. The year is 0 if it applies in all years.
type YearValue struct {
	Year  int
	Value float64
}

func newReport(file string) *Report {
	return &Report{File: file, FleetNames: map[int]string{}, tables: map[Section]*Table{}}
}

// Table gives a section, which has no rows if the report lacks it.
func (r *Report) Table(section Section) *Table {
	if table := r.tables[section]; table != nil {
		return table
	}
	return &Table{report: r, section: section}
}

// Require asks for a section by name, unless the report has it or another that will do.
func (r *Report) Require(section Section, others ...Section) error {
	if slices.ContainsFunc(append(others, section), func(s Section) bool { return len(r.Table(s).Rows) > 0 }) {
		return nil
	}
	return r.missing(section)
}

func (r *Report) missing(section Section) error {
	const remedy = "Set the detail of the reports in starter.ss to 1, and run SS3 again"
	switch {
	case r.ending == "":
		return fmt.Errorf("%s: the r4ss list has no table %s, which is %s in Report.sso. Import that file, or "+
			"make the list again with SS_output", r.File, elementOf[section], section)
	case r.tables[section] != nil:
		return fmt.Errorf("%s: the section %s lacks the rows that are needed, as in a brief report. %s",
			r.File, section, remedy)
	case slices.Contains(r.switchedOff, section):
		return fmt.Errorf("%s: the section %s is switched off. %s", r.File, section, remedy)
	}
	return fmt.Errorf("%s: the file ends at %s, and has no section %s. If it was cut short, copy it again. If not, "+
		"the section is switched off. %s", r.File, r.ending, section, remedy)
}

// Err gives the first fault among the cells that have been read.
func (r *Report) Err() error { return r.err }

func (r *Report) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}
