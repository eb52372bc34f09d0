package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/rdata"
)

// elementOf names the data frame in which r4ss's SS_output keeps each section.
var elementOf = map[Section]string{
	Parameters:       "parameters",
	Derived:          "derived_quants",
	TimeSeries:       "timeseries",
	SpawnRecruit:     "recruit",
	AgeSelex:         "ageselex",
	NumbersAtAge:     "natage",
	BiomassAtAge:     "batage",
	NaturalMortality: "Natural_Mortality",
	EndMortality:     "Natural_Mortality_endyr",
	EndBiology:       "endgrowth",
	BodyWeight:       "mean_body_wt",
	WeightAtAge:      "wtatage",
}

// IsR4SS reports whether a value is a list from r4ss's SS_output.
func IsR4SS(v rdata.Value) bool {
	return v.Get("SS_version").Exists() && v.Get(elementOf[TimeSeries]).Exists()
}

// FromR4SS reads the list that r4ss's SS_output gives.
func FromR4SS(file string, list rdata.Value) (*Report, error) {
	if !IsR4SS(list) {
		return nil, fmt.Errorf("%s: %s is no list from SS_output of r4ss, which has SS_version and timeseries",
			file, list.Path())
	}
	r := newReport(file)
	// The settings are optional, so one that is absent or of another type is left at its zero value.
	version, _ := list.Get("SS_version").Strings()
	r.Version = versionIn("V" + strings.Join(version, " "))
	if r.Version == "" {
		return nil, fmt.Errorf("%s: %s$SS_version names no version of SS3", file, list.Path())
	}
	if err := r.checkVersion(); err != nil {
		return nil, err
	}
	r.SeasonLengths, _ = list.Get("seasdurations").Finite()
	r.SpawningTime, _ = list.Get("Spawn_timing_in_season").Number()
	r.RecruitFunction, _ = list.Get("SRRtype").Int()
	empirical, _ := list.Get("wtatage_switch").Int()
	r.EmpiricalWeights = empirical == 1
	if target, _ := list.Get("sprtarg").Number(); isShare(target) {
		r.TargetSPR = target
	}
	names, _ := list.Get("FleetNames").Strings()
	for i, name := range names {
		r.FleetNames[i+1] = name
	}
	for _, section := range slices.Sorted(maps.Keys(elementOf)) {
		if frame := list.Get(elementOf[section]); frame.Is("data.frame") {
			if err := r.readFrame(section, frame); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

func (r *Report) readFrame(section Section, frame rdata.Value) error {
	var rows [][]string
	for i, column := range frame.Items() {
		if frame.Len()*column.Len() > MaxCells {
			return fmt.Errorf("%s: %s has more than the limit of %d cells", r.File, frame.Path(), MaxCells)
		}
		cells, err := column.Strings()
		if i == 0 {
			rows = make([][]string, len(cells))
		}
		if err != nil || len(cells) != len(rows) {
			return fmt.Errorf("%s: %s is no plain column. Make the list again with SS_output", r.File, column.Path())
		}
		for j, cell := range cells {
			rows[j] = append(rows[j], cell)
		}
	}
	table := r.newTable(section, r.File, frame.Names())
	for j, cells := range rows {
		if err := table.add(j+1, cells); err != nil {
			return err
		}
	}
	return nil
}
