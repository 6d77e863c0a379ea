use crate::primitive::number::{Float, Integer};

pub trait Sum<A = Self>: Sized {
    fn sum<I: Iterator<Item = A>>(iter: I) -> Self;
}
pub trait Product<A = Self>: Sized {
    fn product<I: Iterator<Item = A>>(iter: I) -> Self;
}

impl<T: Integer> Sum for T {
    fn sum<I: Iterator<Item = T>>(iter: I) -> T {
        let mut sum: T = 0;
        for item in iter {
            sum += item;
        }
        sum
    }
}
impl<'a, T: Integer> Sum<&'a T> for T {
    fn sum<I: Iterator<Item = &'a T>>(iter: I) -> T {
        let mut sum: T = 0;
        for item in iter {
            sum += *item;
        }
        sum
    }
}
impl<T: Float> Sum for T {
    fn sum<I: Iterator<Item = T>>(iter: I) -> T {
        let mut sum: T = -0.0;
        for item in iter {
            sum += item;
        }
        sum
    }
}
impl<'a, T: Float> Sum<&'a T> for T {
    fn sum<I: Iterator<Item = &'a T>>(iter: I) -> T {
        let mut sum: T = -0.0;
        for item in iter {
            sum += *item;
        }
        sum
    }
}
impl<T: Integer> Product for T {
    fn product<I: Iterator<Item = T>>(iter: I) -> T {
        let mut product: T = 1;
        for item in iter {
            product *= item;
        }
        product
    }
}
impl<'a, T: Integer> Product<&'a T> for T {
    fn product<I: Iterator<Item = &'a T>>(iter: I) -> T {
        let mut product: T = 1;
        for item in iter {
            product *= *item;
        }
        product
    }
}
impl<T: Float> Product for T {
    fn product<I: Iterator<Item = T>>(iter: I) -> T {
        let mut product: T = 1.0;
        for item in iter {
            product *= item;
        }
        product
    }
}
impl<'a, T: Float> Product<&'a T> for T {
    fn product<I: Iterator<Item = &'a T>>(iter: I) -> T {
        let mut product: T = 1.0;
        for item in iter {
            product *= *item;
        }
        product
    }
}
