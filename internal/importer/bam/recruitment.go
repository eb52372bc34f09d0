package bam

import (
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// recruitment writes BAM's curve twice: times its bias correction, as BAM projects, and with its noise instead.
func (r *run) recruitment() {
	s := r.stock
	curve, prefix := r.curve()
	lag := write.Set("lag", strconv.Itoa(r.Int(r.parameter("rec.lag"), 0, 100)))
	correction := write.Number(r.Number(r.parameter(prefix + ".biascorr")))
	s.Recruitment = assessed.Recruitment{
		Description: "Mean recruits: BAM's curve times its bias correction",
		HCL:         write.Join(lag, write.Set("deviation", correction), write.Blank, curve),
	}
	sigma := rdat.Optional(r.parameter("R.sigma.par"))
	if !(sigma > 0) {
		s.Note("Recruits have no noise, as in BAM's own projection.")
		return
	}
	rho := rdat.Optional(r.parameter("R.autocorr"))
	noise := write.Object(write.Set("mean", correction), write.Set("sd_log", write.Number(sigma)),
		write.When(max(rho, -rho) > 0, write.Set("rho", write.Number(rho))))
	s.Add(write.Block("recruitment", "with_noise", write.Describe("The same mean, with BAM's variation between years"),
		write.Blank, lag, write.Set("deviation", write.Call("lognormal", noise)), write.Blank, curve))
	s.Note("Recruits have no noise, as in BAM's own projection. " +
		"For noise, set the variable recruitment to with_noise.")
}

// curve gives the model block, and the prefix of its parameters' names.
func (r *run) curve() (block, prefix string) {
	number := func(name string) float64 { return r.Number(r.parameter(name)) }
	switch {
	case r.parameter("BH.biascorr").Exists():
		return write.Block("beverton_holt", "", write.Set("steepness", write.Number(number("BH.steep"))),
			write.Set("r0", write.Number(number("BH.R0"))), write.Set("spr0", write.Number(number("BH.Phi0")))), "BH"
	case r.parameter("Ricker.biascorr").Exists():
		// BAM's form is R = S / φ0 · exp(h · (1 − S / (R0 · φ0))).
		h := number("Ricker.steep")
		phi := number("Ricker.Phi0")
		return write.Block("ricker", "", write.Set("a", write.Number(portmath.Exp(h)/phi)),
			write.Set("b", write.Number(h/(number("Ricker.R0")*phi)))), "Ricker"
	case r.parameter("Mean.biascorr").Exists():
		return write.Block("constant", "", write.Set("recruits", write.Number(number("R0")))), "Mean"
	}
	model := r.Get("info", "rec.model")
	r.Fail(model.Errorf("is %s, and parms has none of BH.biascorr, Ricker.biascorr and Mean.biascorr. "+
		"Only those three models of recruitment can be imported", text.Quote(rdat.Text(model))))
	return "", ""
}
