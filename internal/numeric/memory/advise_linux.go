package memory

import "syscall"

// adviseHuge is only advice, so a refusal does not matter. Go starts every allocation of this size on a page.
func adviseHuge(b []byte) {
	if len(b) >= 2<<20 {
		_ = syscall.Madvise(b, syscall.MADV_HUGEPAGE)
	}
}
