// Package page is what a kind of block uses to present itself in a report. It knows no kind by name.
//
// A kind declares an [Offer]: its headline, figures and tables. A report calls the offer's functions with a [Composer]
// and the blocks to show, each as a [Subject]. Such a function usually takes three steps:
//
//  1. [WithValues] gives the Go values of the blocks.
//  2. It asks for results, as with [Composer.Get] and [Composer.FanOf], and gives errors to [Composer.AddError].
//  3. It returns figures from [Composer.FiguresOf], tables from [Composer.ShowTable], or facts.
//
// Every phrase goes through the composer's Say, and every number through its Numerals.
// CONTRIBUTING.md has a whole example.
package page
