package simulation

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// A jointRun runs some models side by side, one block of trajectories at a time, and computes derivations from each
// block. What the derivations read is never held for more than a block.
type jointRun struct {
	sampling    project.Sampling // its Count is 1 if nothing is random
	members     []*member        // the host first
	kept        []project.Want   // the host's first wants, which are read whole
	derivations []*derivation
	places      [][]place // by derivation and cell
	digests     []*digest
	digestWants [][]int // by digest and series: the host's want
}

// A member is one model of a joint run.
type member struct {
	sim       *Simulation
	wants     []project.Want
	newReader func() project.Reader
}

// A place says where a cell is found: in which member's block, and under which of its wants.
type place struct{ member, want int }

func newJointRun(
	ctx context.Context, host *Simulation, sampling project.Sampling, kept []project.Want, derivations []*derivation,
	digests []*digest,
) (*jointRun, error) {
	r := &jointRun{sampling: sampling, kept: kept, derivations: derivations, digests: digests}
	r.members = []*member{{sim: host, wants: slices.Clone(kept)}}
	r.sampling.Count = host.trajectories()
	for _, d := range derivations {
		r.sampling.Count = max(r.sampling.Count, d.trajectories)
		places := make([]place, len(d.Cells))
		for i, cell := range d.Cells {
			places[i] = r.want(sourceIn(cell), cell.Year)
		}
		r.places = append(r.places, places)
	}
	for _, d := range digests {
		wants := make([]int, len(d.Series))
		for k, which := range d.Series {
			for _, year := range d.Years.list() {
				wants[k] = r.want(source{sim: host, which: which}, year).want
			}
		}
		r.digestWants = append(r.digestWants, wants)
	}
	for _, m := range r.members {
		var err error
		if m.newReader, err = m.sim.Model.Readers(ctx, sampling, m.wants); err != nil {
			return nil, err
		}
		sampling.Progress = nil // the host's is enough
	}
	return r, nil
}

// want has a member record one year of a series.
func (r *jointRun) want(s source, year int) (at place) {
	at.member = slices.IndexFunc(r.members, func(m *member) bool { return m.sim.agenda == s.sim.agenda })
	if at.member < 0 {
		at.member = len(r.members)
		r.members = append(r.members, &member{sim: s.sim})
	}
	m := r.members[at.member]
	at.want = slices.IndexFunc(m.wants, func(w project.Want) bool { return w.Series == s.which })
	if at.want < 0 {
		at.want = len(m.wants)
		m.wants = append(m.wants, project.Want{Series: s.which})
	}
	if want := &m.wants[at.want]; !slices.Contains(want.Years, year) {
		want.Years = append(slices.Clip(want.Years), year) // clipped, since a kept want shares its years
	}
	return at
}

func (r *jointRun) blocks() int {
	return (r.sampling.First+r.sampling.Count-1)/vec.Width - r.sampling.First/vec.Width + 1
}

// collect simulates on every thread. It fills the table with the kept wants, then with each derivation's results and
// then with each digest. It gives each derivation's fault, or nil.
func (r *jointRun) collect(ctx context.Context, into *project.Table) ([]*formula.Fault, error) {
	if err := r.resize(ctx, into); err != nil {
		return nil, err
	}
	var mu sync.Mutex
	faults := make([]*formula.Fault, len(r.derivations))
	report := func(derivation int, fault *formula.Fault) {
		mu.Lock()
		defer mu.Unlock()
		faults[derivation] = faults[derivation].OrEarlier(fault)
	}
	// Each thread takes a few blocks in a row, as threads that write to neighbouring memory slow one another.
	blocks := r.blocks()
	batch := min(max(blocks/(16*runtime.GOMAXPROCS(0)), 1), 16)
	err := parallel.Workers(ctx, (blocks+batch-1)/batch, func() func(int) error {
		worker := r.newWorker()
		return func(i int) (err error) {
			for block := i * batch; block < min((i+1)*batch, blocks) && err == nil; block++ {
				err = cmp.Or(worker.collect(block, into, report), ctx.Err())
			}
			return err
		}
	})
	return faults, err
}

// resize gives the table a row for each result, with one value for each of the result's own trajectories.
func (r *jointRun) resize(ctx context.Context, table *project.Table) error {
	rows := slices.Clone(r.kept)
	counts := slices.Repeat([]int{r.members[0].sim.trajectories()}, len(rows))
	for _, d := range r.derivations {
		rows = append(rows, project.Want{Years: d.positions().list()})
		counts = append(counts, d.trajectories)
	}
	for _, d := range r.digests {
		rows = append(rows, project.Want{Years: d.rows().list()})
		counts = append(counts, r.members[0].sim.trajectories())
	}
	if err := table.Resize(ctx, rows, r.sampling.Count); err != nil {
		return err
	}
	for i, byYear := range table.Values {
		for y := range byYear {
			byYear[y] = byYear[y][:counts[i]]
		}
	}
	return nil
}

// A jointWorker is one thread's part of a joint run.
type jointWorker struct {
	*jointRun
	readers   []project.Reader  // by member
	latest    []*project.Block  // by member
	programs  []*formula.Worker // by derivation
	digesters []*digester

	first, count int // the trajectories of the latest block
}

func (r *jointRun) newWorker() *jointWorker {
	w := &jointWorker{jointRun: r, latest: make([]*project.Block, len(r.members))}
	for _, m := range r.members {
		w.readers = append(w.readers, m.newReader())
	}
	for _, d := range r.derivations {
		w.programs = append(w.programs, d.NewWorker(r.sampling.Seed))
	}
	for i, d := range r.digests {
		w.digesters = append(w.digesters, newDigester(d, r.digestWants[i]))
	}
	return w
}

// simulate runs one block of every member. One with nothing random is run once, and its trajectory serves for all.
func (w *jointWorker) simulate(block int) (err error) {
	start := (w.sampling.First/vec.Width + block) * vec.Width
	w.first = max(start, w.sampling.First)
	w.count = min(start+vec.Width, w.sampling.First+w.sampling.Count) - w.first
	for i := 0; i < len(w.members) && err == nil; i++ {
		if w.members[i].sim.agenda.random {
			w.latest[i], err = w.readers[i](block)
		} else if w.latest[i] == nil {
			w.latest[i], err = w.readers[i](0)
		}
	}
	return err
}

// derive computes one of the derivations from the latest block.
func (w *jointWorker) derive(i int) *formula.Fault {
	return w.programs[i].Run(w.first, w.count, func(cell int) []float64 {
		at := w.places[i][cell]
		return w.latest[at.member].Values(at.want, w.derivations[i].Cells[cell].Year)
	})
}

// collect simulates one block, and writes its part of the table.
func (w *jointWorker) collect(block int, into *project.Table, report func(int, *formula.Fault)) error {
	if err := w.simulate(block); err != nil {
		return err
	}
	keep := func(row, values []float64) {
		vec.CopyAhead(row[min(w.first-w.sampling.First, len(row)):], values) // the row may be of one trajectory
	}
	for k, want := range w.kept {
		for y, year := range want.Years {
			keep(into.Values[k][y], w.latest[0].Values(k, year))
		}
	}
	for i, program := range w.programs {
		if fault := w.derive(i); fault != nil {
			report(i, fault)
		}
		for y, row := range into.Values[len(w.kept)+i] {
			keep(row, program.Result(y))
		}
	}
	if host := w.latest[0]; host.First == w.first { // a host with nothing random has only the first block
		for i, d := range w.digesters {
			d.fill(into.Values[len(w.kept)+len(w.programs)+i], host.First-w.sampling.First, host)
		}
	}
	return nil
}
