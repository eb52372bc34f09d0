// Package dsl turns a plan's text into blocks. It loads and parses files, checks blocks against their schemas, formats
// files and writes diagnostics. It knows no values and no fish, and reads every file through an afero.Fs.
package dsl
