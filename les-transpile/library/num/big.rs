//! Whole numbers wide enough to print and to parse any float exactly.

use crate::cmp::Ordering;

#[derive(Clone, Copy)]
pub struct Big<const LIMBS: usize> {
    /// The lowest comes first. Those from `len` on are 0, and the one before is not.
    limbs: [u32; LIMBS],
    len: usize,
}

impl<const LIMBS: usize> Big<LIMBS> {
    pub fn new(value: u64) -> Self {
        let mut big = Big { limbs: [0; LIMBS], len: 2 };
        big.limbs[0] = value as u32;
        big.limbs[1] = (value >> 32) as u32;
        big.trim();
        big
    }

    fn trim(&mut self) {
        while self.len > 0 && self.limbs[self.len - 1] == 0 {
            self.len -= 1;
        }
    }
    fn push(&mut self, carry: u64) {
        if carry != 0 {
            self.limbs[self.len] = carry as u32;
            self.len += 1;
        }
    }
    pub fn is_zero(&self) -> bool {
        self.len == 0
    }
    /// It is not 0.
    pub fn bits(&self) -> i32 {
        32 * self.len as i32 - self.limbs[self.len - 1].leading_zeros() as i32
    }

    pub fn multiply_add(&mut self, factor: u32, addend: u32) {
        let mut carry = addend as u64;
        for index in 0..self.len {
            carry += self.limbs[index] as u64 * factor as u64;
            self.limbs[index] = carry as u32;
            carry >>= 32;
        }
        self.push(carry);
    }

    pub fn scale_by_twos(&mut self, mut count: i32) {
        while count > 31 {
            self.multiply_add(1 << 31, 0);
            count -= 31;
        }
        self.multiply_add(1 << count, 0);
    }

    pub fn scale_by_tens(&mut self, mut count: i32) {
        while count > 9 {
            self.multiply_add(1_000_000_000, 0);
            count -= 9;
        }
        self.multiply_add(10u32.pow(count as u32), 0);
    }

    pub fn add(&mut self, other: &Self) {
        self.len = self.len.max(other.len);
        let mut carry = 0u64;
        for index in 0..self.len {
            carry += self.limbs[index] as u64 + other.limbs[index] as u64;
            self.limbs[index] = carry as u32;
            carry >>= 32;
        }
        self.push(carry);
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let mut index = self.len.max(other.len);
        while index > 0 {
            index -= 1;
            if self.limbs[index] != other.limbs[index] {
                return self.limbs[index].cmp(&other.limbs[index]);
            }
        }
        Ordering::Equal
    }

    /// Keeps the remainder, and gives the quotient, which is small.
    pub fn divide(&mut self, divisor: &Self) -> u8 {
        let mut quotient = 0;
        while self.compare(divisor).is_ge() {
            let mut borrow = 0i64;
            for index in 0..self.len {
                let rest = self.limbs[index] as i64 - divisor.limbs[index] as i64 - borrow;
                self.limbs[index] = rest as u32;
                borrow = (rest < 0) as i64;
            }
            self.trim();
            quotient += 1;
        }
        quotient
    }
}
