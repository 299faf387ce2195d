//! Seeded random numbers. The generator is ours so that a seed means the same on every platform
//! and in every release.

use num_bigint::BigUint;

/// SplitMix64: Steele, Lea and Flood (2014).
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// Below a positive `bound`. The bias is below bound / 2⁶⁴.
    pub fn index(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Uniform below a positive `bound`, by rejection.
    pub fn below(&mut self, bound: &BigUint) -> BigUint {
        let digits = bound.bits().div_ceil(32);
        loop {
            let drawn = BigUint::new((0..digits).map(|_| (self.bits() >> 32) as u32).collect());
            let candidate = drawn >> (digits * 32 - bound.bits());
            if &candidate < bound {
                return candidate;
            }
        }
    }
}
