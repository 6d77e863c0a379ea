//! Matrices whose sizes are in their types, over any ring.

use std::array;
use std::fmt::{self, Display};
use std::iter::Sum;
use std::ops::{Add, AddAssign, IndexMut, Mul, Neg};

trait Ring: Copy + Add<Output = Self> + Mul<Output = Self> + Sum {
    const ZERO: Self;
    const ONE: Self;
}

macro_rules! rings {
    ($($T:ty),*) => {$(
        impl Ring for $T {
            const ZERO: Self = 0 as $T;
            const ONE: Self = 1 as $T;
        }
    )*};
}
rings!(i64, u128, f32);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Modular<const P: u32>(u32);

impl<const P: u32> Add for Modular<P> {
    type Output = Self;
    fn add(self, Self(other): Self) -> Self {
        Self((self.0 + other) % P)
    }
}

impl<const P: u32> Mul for Modular<P> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self((u64::from(self.0) * u64::from(other.0) % u64::from(P)).try_into().unwrap())
    }
}

impl<const P: u32> Sum for Modular<P> {
    fn sum<I: Iterator<Item = Self>>(iter: I) -> Self {
        iter.fold(Self::ZERO, Add::add)
    }
}

impl<const P: u32> Ring for Modular<P> {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1 % P);
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Matrix<T, const R: usize, const C: usize = R>([[T; C]; R]);

impl<T: Ring, const R: usize, const C: usize> Matrix<T, R, C> {
    fn from_fn(f: impl Fn(usize, usize) -> T) -> Self {
        Self(array::from_fn(|row| array::from_fn(|column| f(row, column))))
    }

    fn transposed(&self) -> Matrix<T, C, R> {
        Matrix::from_fn(|row, column| self[(column, row)])
    }
}

impl<T: Ring, const N: usize> Matrix<T, N> {
    fn pow(self, exponent: u64) -> Self {
        let one = Self::from_fn(|row, column| if row == column { T::ONE } else { T::ZERO });
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * &self } else { square }
        })
    }
}

impl<T, const R: usize, const C: usize> std::ops::Index<(usize, usize)> for Matrix<T, R, C> {
    type Output = T;
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.0[row][column]
    }
}

impl<T, const R: usize, const C: usize> IndexMut<(usize, usize)> for Matrix<T, R, C> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.0[row][column]
    }
}

impl<T: Ring, const R: usize, const K: usize, const C: usize> Mul<&Matrix<T, K, C>> for &Matrix<T, R, K> {
    type Output = Matrix<T, R, C>;
    fn mul(self, other: &Matrix<T, K, C>) -> Self::Output {
        Matrix::from_fn(|row, column| (0..K).map(|k| self[(row, k)] * other[(k, column)]).sum())
    }
}

impl<const R: usize, const C: usize> Mul<Matrix<f32, R, C>> for f32 {
    type Output = Matrix<f32, R, C>;
    fn mul(self, matrix: Matrix<f32, R, C>) -> Self::Output {
        Matrix(matrix.0.map(|row| row.map(|cell| self * cell)))
    }
}

impl<T: Neg<Output = T>, const R: usize, const C: usize> Neg for Matrix<T, R, C> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.map(|row| row.map(T::neg)))
    }
}

impl<T: for<'a> AddAssign<&'a T>, const R: usize, const C: usize> AddAssign<&Self> for Matrix<T, R, C> {
    fn add_assign(&mut self, other: &Self) {
        self.0.iter_mut().flatten().zip(other.0.iter().flatten()).for_each(|(cell, more)| *cell += more);
    }
}

impl<T: Display, const R: usize, const C: usize> Display for Matrix<T, R, C> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|row| row.iter().try_for_each(|cell| cell.fmt(f)).and_then(|_| writeln!(f)))
    }
}

fn main() {
    let mut wide = Matrix([[1i64, 2, 3], [4, 5, 6]]);
    wide[(1, 2)] *= -2;
    wide += &wide.clone();
    print!("{:5}{:+6}", wide.transposed(), -(&wide * &wide.transposed()));
    print!("{:8.3}", 0.5 * Matrix([[0.9f32, 0.1], [0.5, 0.5]]).pow(20));
    println!("{}", Matrix([[1u128, 1], [1, 0]]).pow(180)[(0, 1)]);
    println!("{:?}", Matrix([[1, 1], [1, 0]].map(|row| row.map(Modular::<1_000_000_007>))).pow(1 << 50));
}
