// Package page is what a kind of block uses to present itself in a report: the [Offer] that it makes, and the
// [Composer] that its figures and tables are made with. It knows no kind.
package page
