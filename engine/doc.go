// Package engine is the numerics of stockplan, as a plain Go library that knows no plans and no files. It has a
// package for each subject:
//
//   - dist: quantities that vary by age, year and trajectory
//   - recruit: recruits from spawning stock biomass; fit fits their curves
//   - harvest: harvest rules
//   - project: the year step, and what is asked of a projection
//   - refpoint: per-recruit and equilibrium reference points
//   - assess: stock assessment; mcmc is its sampler
//   - stat and signal: statistics of samples and of time series
//
// Every result has the same bits on every platform, with any number of threads.
package engine
