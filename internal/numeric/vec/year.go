package vec

import "math"

// Dot sets sum to Σ x·y over ages.
func Dot(sum *Lanes, x, y []Lanes) { dotKernel(sum, x, y[:len(x)]) }

func dotGo(sum *Lanes, x, y []Lanes) {
	for i := 0; i < Width; i += 4 {
		var s0, s1, s2, s3 float64
		for a := range x {
			p := (*[4]float64)(x[a][i:])
			q := (*[4]float64)(y[a][i:])
			s0 = math.FMA(p[0], q[0], s0)
			s1 = math.FMA(p[1], q[1], s1)
			s2 = math.FMA(p[2], q[2], s2)
			s3 = math.FMA(p[3], q[3], s3)
		}
		*(*[4]float64)(sum[i:]) = [4]float64{s0, s1, s2, s3}
	}
}

// Dot3 sets sum to Σ (x·y)·z over ages.
func Dot3(sum *Lanes, x, y, z []Lanes) { dot3Kernel(sum, x, y[:len(x)], z[:len(x)]) }

func dot3Go(sum *Lanes, x, y, z []Lanes) {
	for i := 0; i < Width; i += 4 {
		var s0, s1, s2, s3 float64
		for a := range x {
			p := (*[4]float64)(x[a][i:])
			q := (*[4]float64)(y[a][i:])
			r := (*[4]float64)(z[a][i:])
			s0 = math.FMA(p[0]*q[0], r[0], s0)
			s1 = math.FMA(p[1]*q[1], r[1], s1)
			s2 = math.FMA(p[2]*q[2], r[2], s2)
			s3 = math.FMA(p[3]*q[3], r[3], s3)
		}
		*(*[4]float64)(sum[i:]) = [4]float64{s0, s1, s2, s3}
	}
}

// AddScaled sets dst to base + scale·x at every age.
func AddScaled(dst, base, x []Lanes, scale *Lanes) {
	addScaledKernel(dst, base[:len(dst)], x[:len(dst)], scale)
}

func addScaledGo(dst, base, x []Lanes, scale *Lanes) {
	for a := range dst {
		d, b, v := &dst[a], &base[a], &x[a]
		for i := range d {
			d[i] = math.FMA(scale[i], v[i], b[i])
		}
	}
}

// Survival sets dst to exp(−z).
func Survival(dst, z []Lanes) { survivalKernel(dst, z[:len(dst)]) }

func survivalGo(dst, z []Lanes) {
	for a := range dst {
		d, v := &dst[a], &z[a]
		for i := 0; i < Width; i += 2 {
			d[i], d[i+1] = exp(-v[i], -v[i+1])
		}
	}
}

// smallZ is the mortality under which MeanAlive takes a series, as 1 − exp(−z) has lost too many digits.
const smallZ = 1e-5

// MeanAlive sets alive to (1 − survival) / z, the share of fish that is alive on average over the year, and slope to
// its derivative in z. Survival must have given survival.
//
// The two are faster apart: together they make a chain of steps that is too long for a processor to overlap.
func MeanAlive(alive, slope, survival, z []Lanes) {
	meanAliveKernel(alive[:len(z)], slope[:len(z)], survival[:len(z)], z)
}

func meanAliveGo(alive, slope, survival, z []Lanes) {
	for a := range z {
		survival, alive, slope := &survival[a], &alive[a], &slope[a]
		for i, z := range &z[a] {
			s := survival[i]
			r := 1 / z
			mean := float64((1 - s) * r)
			change := (s - mean) * r
			if z < smallZ {
				mean, change = math.FMA(z, -0.5, 1), -0.5
			}
			alive[i], slope[i] = mean, change
		}
	}
}

// Baranov is Survival and then MeanAlive.
func Baranov(survival, alive, slope, z []Lanes) {
	Survival(survival[:len(z)], z)
	MeanAlive(alive, slope, survival, z)
}

// Yield is MeanAlive, and in the same pass sets yield to Σ exposed·alive, and yieldSlope to its derivative in an F of
// that selectivity. The sums are made while the divisions are waited for.
func Yield(yield, yieldSlope *Lanes, alive, slope, survival, z, exposed, selectivity []Lanes) {
	n := len(z)
	yieldKernel(yield, yieldSlope, alive[:n], slope[:n], survival[:n], z, exposed[:n], selectivity[:n])
}

func yieldGo(yield, yieldSlope *Lanes, alive, slope, survival, z, exposed, selectivity []Lanes) {
	meanAliveGo(alive, slope, survival, z)
	dotGo(yield, exposed, alive)
	dot3Go(yieldSlope, exposed, selectivity, slope)
}

// QuotaTolerance is how near, relatively, a solved catch comes to its quota.
const QuotaTolerance = 1e-9

// QuotaStep moves f towards the F that takes the quota, where the catch is f·yield and slope is the
// derivative of yield in f. It is Newton's step on f = quota / yield, which is nearly a straight line.
//
// A lane stays as it is if it is not in onQuota, or its quota is met or is out of reach at maxF.
// QuotaStep reports whether any lane moved.
func QuotaStep(f, yield, slope, quota *Lanes, onQuota *Mask, maxF float64) (moved bool) {
	return quotaStepKernel(f, yield, slope, quota, onQuota, maxF)
}

func quotaStepGo(f, yield, slope, quota *Lanes, onQuota *Mask, maxF float64) (moved bool) {
	for i, q := range quota {
		g := yield[i]
		if !onQuota.Has(i) || QuotaSettled(f[i], g, q, maxF) {
			continue
		}
		next := maxF
		if denominator := math.FMA(q, slope[i], g*g); denominator > 0 {
			next = q * math.FMA(slope[i], f[i], g) / denominator
		}
		if next > maxF {
			next = maxF
		}
		if next < 0 {
			next = 0
		}
		f[i] = next
		moved = true
	}
	return moved
}

// QuotaSettled reports whether one lane's F needs no more steps.
func QuotaSettled(f, yield, quota, maxF float64) bool {
	over := math.FMA(f, yield, -quota)
	return math.Abs(over) <= QuotaTolerance*quota || f >= maxF && over < 0
}

// A catch that is within quotaSlack of its quota, relatively, counts as having met it.
const (
	quotaSlack   = 2 * QuotaTolerance
	leastOfQuota = 1 - quotaSlack
)

// OffQuota has the bit of each lane whose catch is not its quota, beyond the last digits that the solver leaves.
func OffQuota(catch, quota *Lanes) uint32 { return offQuotaKernel(catch, quota) }

func offQuotaGo(catch, quota *Lanes) (bits uint32) {
	for i := range quota {
		bits |= uint32(OneIf(quotaSlack*quota[i] < math.Abs(catch[i]-quota[i]))) << i
	}
	return bits
}

// ShortOfQuota has the bit of each lane in which f·yield is below the quota, beyond those last digits.
func ShortOfQuota(f, yield, quota *Lanes) uint32 { return shortOfQuotaKernel(f, yield, quota) }

func shortOfQuotaGo(f, yield, quota *Lanes) (bits uint32) {
	for i := range quota {
		bits |= uint32(OneIf(f[i]*yield[i] < quota[i]*leastOfQuota)) << i
	}
	return bits
}

// Peak sets peak to the greatest of x over ages, of which there is at least one.
func Peak(peak *Lanes, x []Lanes) {
	*peak = x[0]
	peakKernel(peak, x)
}

func peakGo(peak *Lanes, x []Lanes) {
	for a := range x {
		for i, v := range &x[a] {
			if v > peak[i] {
				peak[i] = v
			}
		}
	}
}
