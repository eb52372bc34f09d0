package vec

import "testing"

func TestARoomLendsRowsOfZerosThatDoNotOverlap(t *testing.T) {
	for length := range 5 {
		room := TakeRoom()
		for range 3 {
			row := room.Row(length)
			if len(row) != length {
				t.Fatalf("a row has %d lanes, and not %d", len(row), length)
			}
			for i := range row {
				if row[i] != (Lanes{}) {
					t.Fatalf("a row holds %v", row[i])
				}
				row[i].Fill(1)
			}
		}
		room.Free()
	}
}
