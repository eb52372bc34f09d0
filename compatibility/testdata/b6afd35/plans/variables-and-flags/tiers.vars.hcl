tiers = [{ from = 0, catch = 10, closed = true }, { from = 1400, catch = 300 }]
