//! Whole numbers of any size.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::iter::{self, Product};
use std::ops::{Add, DivAssign, Mul};
use std::str::FromStr;

const BASE: u64 = 10u64.pow(DIGITS as u32);
const DIGITS: usize = 9;

/// The lowest limb comes first, and the last is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Natural(Vec<u32>);

impl Natural {
    fn carried(columns: impl IntoIterator<Item = u128>) -> Self {
        let (mut limbs, mut carry, mut columns) = (Vec::new(), 0, columns.into_iter().fuse());
        while let Some(sum) = columns.next().or((carry > 0).then_some(0)).map(|column| column + carry) {
            limbs.push((sum % BASE as u128) as u32);
            carry = sum / BASE as u128;
        }
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
        Natural(limbs)
    }
}

impl<T: Into<u128>> From<T> for Natural {
    fn from(value: T) -> Self {
        Self::carried(iter::once(value.into()))
    }
}

impl FromStr for Natural {
    type Err = Box<dyn std::error::Error>;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let limbs = text.as_bytes().rchunks(DIGITS).map(|chunk| Ok(std::str::from_utf8(chunk)?.parse::<u128>()?));
        limbs.collect::<Result<Vec<_>, _>>().map(Self::carried)
    }
}

impl Add<&Natural> for Natural {
    type Output = Natural;
    fn add(self, other: &Natural) -> Natural {
        let limb = |n: &Natural, at: usize| n.0.get(at).copied().map_or(0, u128::from);
        Natural::carried((0..self.0.len().max(other.0.len())).map(|at| limb(&self, at) + limb(other, at)))
    }
}

impl<'a, 'b> Mul<&'b Natural> for &'a Natural {
    type Output = Natural;
    fn mul(self, other: &Natural) -> Natural {
        let mut columns = vec![0; self.0.len() + other.0.len()];
        for (shift, &a) in self.0.iter().enumerate() {
            for (column, &b) in iter::zip(&mut columns[shift..], &other.0) {
                *column += a as u128 * b as u128;
            }
        }
        Natural::carried(columns)
    }
}

impl DivAssign<u32> for Natural {
    fn div_assign(&mut self, divisor: u32) {
        self.0.iter_mut().rfold(0, |rest, limb| {
            let whole = rest * BASE + *limb as u64;
            *limb = (whole / divisor as u64) as _;
            whole % divisor as u64
        });
        self.0.pop_if(|limb| *limb == 0);
    }
}

impl Product<u32> for Natural {
    fn product<I: Iterator<Item = u32>>(factors: I) -> Self {
        factors.map(Natural::from).fold(1u8.into(), |product, factor| &product * &factor)
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev())))
    }
}

impl Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [lower @ .., top] = &*self.0 else { return f.pad_integral(true, "", "0") };
        let digits = lower.iter().rev().fold(top.to_string(), |text, limb| text + &format!("{limb:0DIGITS$}"));
        f.pad_integral(true, "", &digits)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let factorial: Natural = (1..=40).product();
    let mut choices: Natural = (51..=100).product();
    for divisor in 1..=50 {
        choices /= divisor;
    }
    let (mut a, mut b) = (Natural::default(), Natural::from(true));
    for _ in 0..200 {
        (a, b) = (b.clone(), a + &b);
    }
    println!("{factorial:>50}\n{choices:_^+50}\n{a:050}\n{:3}|", Natural::default());
    let parsed: Natural = a.to_string().parse()?;
    println!("{} {} {:?}", parsed == a, choices < parsed, Natural::from(u64::MAX));
    println!("{}", "12x".parse::<Natural>().unwrap_err());
    Ok(())
}
