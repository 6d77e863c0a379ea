//! The built-in types of numbers.

use crate::check::Number;

/// `usize` and `isize` are taken to have 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    I8,
    I16,
    I32,
    I64,
    I128,
    Isize,
    U8,
    U16,
    U32,
    U64,
    U128,
    Usize,
}

impl Int {
    pub(crate) const ALL: [Int; 12] = {
        use Int::*;
        [I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize]
    };

    pub(crate) fn named(name: &str) -> Option<Int> {
        if !name.starts_with(['i', 'u']) {
            return None;
        }
        Int::ALL.into_iter().find(|int| int.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"]
            [self as usize]
    }

    pub(crate) fn bits(self) -> u32 {
        [8, 16, 32, 64, 128, 64][self as usize % 6]
    }

    pub(crate) fn is_signed(self) -> bool {
        (self as usize) < 6
    }

    /// Whether C and C# widen it to `int` before any arithmetic.
    pub(crate) fn is_narrow(self) -> bool {
        self.bits() < 32
    }

    pub(crate) fn unsigned(self) -> Int {
        Int::ALL[6 + self as usize % 6]
    }

    /// Whether standard C and C# 7 lack it.
    pub(crate) fn is_wide(self) -> bool {
        self.bits() > 64
    }

    pub(crate) fn min(self) -> Number {
        Number::new(true, u128::from(self.is_signed()) << (self.bits() - 1))
    }

    pub(crate) fn max(self) -> Number {
        Number::new(false, u128::MAX >> (128 - self.bits() + u32::from(self.is_signed())))
    }

    pub(crate) fn holds(self, value: Number) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The number that the lowest of `bits` are in this type.
    pub(crate) fn wrap(self, bits: u128) -> Number {
        let unused = 128 - self.bits();
        if self.is_signed() {
            Number::from((bits << unused) as i128 >> unused)
        } else {
            Number::new(false, bits << unused >> unused)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Float {
    F32,
    F64,
}

impl Float {
    pub(crate) fn name(self) -> &'static str {
        if self == Float::F32 { "f32" } else { "f64" }
    }
}
