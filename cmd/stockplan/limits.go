package main

import (
	"io"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

func (f *planFlags) limits() (eval.Limits, error) {
	if !(f.maxMemory >= 1e-6 && f.maxMemory <= 1e6) {
		return eval.Limits{}, usagef("--max-memory takes a number of GiB above 0, such as 16")
	}
	if f.maxSteps < 1 || f.maxSteps > 1e12 {
		return eval.Limits{}, usagef("--max-steps takes a whole number from 1 to 1000000000000")
	}
	return eval.Limits{Steps: f.maxSteps, Memory: int64(f.maxMemory * (1 << 30))}, nil
}

// disk gives the files that a plan may read. An empty --root, as from a variable that is not set,
// must not lift the fence.
func (f *planFlags) disk() (afero.Fs, error) {
	if !f.set.Changed("root") {
		return afero.NewOsFs(), nil
	} else if f.root == "" {
		return nil, usagef("--root takes a folder")
	}
	disk, err := dsl.Confine(f.root)
	if err != nil {
		return nil, usagef("--root: %v", err)
	}
	return disk, nil
}

// readVariables reads a --var-file. Without --root it may be a pipe, since the user names it.
func (f *planFlags) readVariables(name string) ([]byte, error) {
	disk, err := f.disk()
	if err != nil {
		return nil, err
	} else if f.root != "" {
		return (&dsl.Source{FS: disk}).ReadData(name)
	}
	file, err := disk.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, dsl.MaxFileBytes+1))
}
