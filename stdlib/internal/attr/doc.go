// Package attr holds the types of attribute that several kinds of block share. Those that may be uncertain are in
// package quantity.
package attr
