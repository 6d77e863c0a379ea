use crate::char::escape;
use crate::fmt::{Display, Formatter, Result, float, integer};
use crate::primitive::number::{Float, Integer};

pub trait Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Debug + ?Sized> Debug for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(*self, f)
    }
}
impl<T: Debug + ?Sized> Debug for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(&**self, f)
    }
}
impl<T: Integer> Debug for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::debug(*self, f)
    }
}
impl<T: Float> Debug for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        float::debug(*self, f)
    }
}
impl Debug for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}
impl Debug for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        quote(self.encode_utf8(&mut [0; 4]), '\'', f)
    }
}
impl Debug for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        quote(self, '"', f)
    }
}
impl<T: Debug> Debug for [T] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut list = f.debug_list();
        for item in self {
            list.entry(item);
        }
        list.finish()
    }
}
impl<T: Debug, const N: usize> Debug for [T; N] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(self.as_slice(), f)
    }
}

fn quote(text: &str, mark: char, f: &mut Formatter<'_>) -> Result {
    f.write_char(mark)?;
    for c in text.chars() {
        if matches!(c, ' '..='~') && c != mark && c != '\\' {
            f.write_char(c)?;
        } else {
            Display::fmt(&escape::debug(c), f)?;
        }
    }
    f.write_char(mark)
}

fn debug_tuple(items: &[&dyn Debug], f: &mut Formatter<'_>) -> Result {
    let mut tuple = f.debug_tuple("");
    for &item in items {
        tuple.field(item);
    }
    tuple.finish()
}

impl Debug for () {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("()")
    }
}
impl<A: Debug> Debug for (A,) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0], f)
    }
}
impl<A: Debug, B: Debug> Debug for (A, B) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1], f)
    }
}
impl<A: Debug, B: Debug, C: Debug> Debug for (A, B, C) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug> Debug for (A, B, C, D) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2, &self.3], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug, E: Debug> Debug for (A, B, C, D, E) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2, &self.3, &self.4], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug, E: Debug, F: Debug> Debug for (A, B, C, D, E, F) {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2, &self.3, &self.4, &self.5], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug, E: Debug, F: Debug, G: Debug> Debug
    for (A, B, C, D, E, F, G)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug, E: Debug, F: Debug, G: Debug, H: Debug> Debug
    for (A, B, C, D, E, F, G, H)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(&[&self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6, &self.7], f)
    }
}
impl<A: Debug, B: Debug, C: Debug, D: Debug, E: Debug, F: Debug, G: Debug, H: Debug, I: Debug> Debug
    for (A, B, C, D, E, F, G, H, I)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(
            &[&self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6, &self.7, &self.8],
            f,
        )
    }
}
impl<
    A: Debug,
    B: Debug,
    C: Debug,
    D: Debug,
    E: Debug,
    F: Debug,
    G: Debug,
    H: Debug,
    I: Debug,
    J: Debug,
> Debug for (A, B, C, D, E, F, G, H, I, J)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(
            &[
                &self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6, &self.7, &self.8,
                &self.9,
            ],
            f,
        )
    }
}
impl<
    A: Debug,
    B: Debug,
    C: Debug,
    D: Debug,
    E: Debug,
    F: Debug,
    G: Debug,
    H: Debug,
    I: Debug,
    J: Debug,
    K: Debug,
> Debug for (A, B, C, D, E, F, G, H, I, J, K)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(
            &[
                &self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6, &self.7, &self.8,
                &self.9, &self.10,
            ],
            f,
        )
    }
}
impl<
    A: Debug,
    B: Debug,
    C: Debug,
    D: Debug,
    E: Debug,
    F: Debug,
    G: Debug,
    H: Debug,
    I: Debug,
    J: Debug,
    K: Debug,
    L: Debug,
> Debug for (A, B, C, D, E, F, G, H, I, J, K, L)
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        debug_tuple(
            &[
                &self.0, &self.1, &self.2, &self.3, &self.4, &self.5, &self.6, &self.7, &self.8,
                &self.9, &self.10, &self.11,
            ],
            f,
        )
    }
}

// Rust shows an address, which is nothing to rely on.
impl<R> Debug for fn() -> R {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("0x1")
    }
}
impl<A, R> Debug for fn(A) -> R {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("0x1")
    }
}
impl<A, B, R> Debug for fn(A, B) -> R {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("0x1")
    }
}
impl<A, B, C, R> Debug for fn(A, B, C) -> R {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("0x1")
    }
}
