package project

// followsOrders reports whether the fleets fish just as they are told, so that the intent needs no trial.
func (g *manager) followsOrders() bool {
	return g.ImplementationError == nil && g.Unreported == nil && g.sim.model.MaxTotalF == 0
}

// findIntent finds each fleet's F and catch as they would be if its orders were followed exactly. It fishes on trial,
// so that recording them changes no other result.
func (g *manager) findIntent() {
	trial := g.sim.trialFleets()
	g.sim.fish(trial)
	g.sim.findCatches(trial)
	g.takeIntentFrom(trial)
}

// takeIntentFrom takes the intent from fleets that have just followed their orders, and whose catches are found.
func (g *manager) takeIntentFrom(trial []*fleet) {
	for k, fl := range g.fleets {
		tried := trial[k]
		fl.intendedF = tried.f
		fl.intendedCatch = tried.catch
		for i, quota := range &tried.quota {
			if !tried.fellShort(i) {
				continue
			}
			fl.intendedCatch[i] = quota
			if fl.control == ByLandings {
				fl.intendedCatch[i] += tried.discards[i]
			}
		}
	}
	g.sim.divideIntendedCatch(trial)
	if g.setsTAC {
		g.intendAdvisedF()
	}
}

// intendAdvisedF scales the intended F of the fleets that follow the rule so that it adds up to the advised F, in the
// lanes where that F is the aim. The F that takes the TAC differs from it wherever the stock was misjudged.
func (g *manager) intendAdvisedF() {
	for i, intendsF := range &g.advice.intendsF {
		if !intendsF {
			continue
		}
		var totalF, shares float64
		for _, fl := range g.fleets {
			if fl.followsRule() {
				totalF += fl.intendedF[i]
				shares += fl.amount.Value()[i]
			}
		}
		for _, fl := range g.fleets {
			if !fl.followsRule() {
				continue
			}
			part := ratio(fl.amount.Value()[i], shares)
			if totalF > 0 {
				part = fl.intendedF[i] / totalF
			}
			fl.intendedF[i] = fl.fFor(g.advice.f[i], i) * part
		}
	}
}
