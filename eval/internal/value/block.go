package value

// A Block is the little that this package knows of a block: enough to write, compare and fingerprint it.
type Block struct {
	Address string
	Digest  Digest // of its inputs
	Built   bool   // until then it counts as unknown
}

// AsBlock makes a pointer to the struct that embeds it a [Value]. It exports nothing, so it adds nothing to the public
// fields and methods of that struct. Use [BlockOf] to reach its content.
type AsBlock struct{ content Block }

func (b *AsBlock) block() *Block { return &b.content }

// A blockValue is a value that embeds [AsBlock].
type blockValue interface {
	Value
	block() *Block
}

// BlockOf gives nil for a value that is not a block.
func BlockOf(v Value) *Block {
	if b, ok := v.(blockValue); ok {
		return b.block()
	}
	return nil
}
