package simulation

import (
	"crypto/sha256"
	"encoding/binary"
	"reflect"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A Question says what is to be read from a simulation.
type Question struct {
	// Key identifies the question, together with Years. It must cover the series and all else that the answer
	// depends on, since questions with the same key and years share one answer.
	Key    string
	Series []project.Series
	Years  Span
}

// Ask answers a question by reducing its values to something small. The values are by series, by year from the first
// of the question's, and by trajectory; reduce must neither change nor keep them. A model with nothing random has one
// trajectory. In a rehearsal, a question that has no answer yet gives [eval.ErrDeferred].
func Ask[T any](c *eval.Context, s *Simulation, q Question, reduce func([][][]float64) T) (T, error) {
	e := s.entryOf(q)
	e.reduce = func(values [][][]float64) any { return reduce(values) }
	return answerOf[T](c, s, e)
}

func (s *Simulation) entryOf(q Question) *entry {
	return &entry{id: idOf(q.Key, q.Years, s.half), series: q.Series, years: q.Years, half: s.half}
}

// answerOf asks a question that reduces to a T.
func answerOf[T any](c *eval.Context, s *Simulation, e *entry) (T, error) {
	e.reducesTo = reflect.TypeFor[T]()
	found, err := s.await(c, s.agenda.add(e))
	answer, _ := found.(T) // a nil in an interface is no T
	return answer, err
}

// An entry is a question that waits on an agenda, with the way to answer it. It is dropped once it has its answer.
type entry struct {
	id     entryID
	series []project.Series
	years  Span
	half   int
	// derivation, if set, is what the question reads, in place of series. The years are then its positions.
	derivation *derivation
	// digest, if set, is what the question reads of its series.
	digest *digest

	// A question with a reduce function reads all its years together. Any other is a yearly question: it takes a
	// statistic, or else the quantile p, of one series in each year. Its answer is a []series.Estimate.
	reduce    func([][][]float64) any
	reducesTo reflect.Type // nil for a []series.Estimate
	statistic func([]float64) series.Estimate
	p         float64

	// wider, if not zero, is the same yearly question about all the model's years, whose answer holds this one's.
	wider entryID
	// A tentative question is answered by a run that reaches its years, but does not make a run longer.
	tentative bool
}

// An entryID is the same for questions that can share an answer. It is a hash, since keys are long, and an evaluation
// holds the answers of thousands of cells.
type entryID [16]byte

func idOf(key string, years Span, half int) entryID {
	text := make([]byte, 0, 256)
	for _, n := range []int{years.First, years.Last, half} {
		text = binary.AppendVarint(text, int64(n))
	}
	hash := sha256.Sum256(append(text, key...))
	return entryID(hash[:])
}

// columns lists what the question reads.
func (e *entry) columns() (columns []column) {
	if e.derivation != nil {
		return []column{{formula: e.derivation.Key}}
	}
	if e.digest != nil {
		return []column{e.digest.column()}
	}
	for _, which := range e.series {
		columns = append(columns, column{which: which})
	}
	return columns
}

// rows spans what the question reads of its columns.
func (e *entry) rows() Span {
	if e.digest != nil {
		return e.digest.rows()
	}
	return e.years
}

// lastYear is the year up to which the model must run for the question.
func (e *entry) lastYear() int {
	if e.derivation != nil {
		return e.derivation.lastYear
	}
	return e.years.Last
}
