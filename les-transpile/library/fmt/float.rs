use crate::fmt::{Formatter, Result, integer};
use crate::num::decimal::{Binary, Decimal, Rounding};
use crate::primitive::number::Float;

pub fn display<T: Float>(value: T, f: &mut Formatter<'_>) -> Result {
    positional(value, 0, f)
}

pub fn debug<T: Float>(value: T, f: &mut Formatter<'_>) -> Result {
    let size = value.abs();
    if f.spec.precision.is_none() && (size >= 1e16 || size != 0.0 && size < 1e-4) {
        scientific(value, 'e', f)
    } else {
        positional(value, 1, f)
    }
}

fn positional<T: Float>(value: T, least_places: i32, f: &mut Formatter<'_>) -> Result {
    if !value.is_finite() {
        return not_finite(value as f64, f);
    }
    let decimal = Decimal::of(
        Binary::of(value),
        match f.spec.precision {
            Some(places) => Rounding::Places(places as i32),
            None => Rounding::Shortest,
        },
    );
    let places = match f.spec.precision {
        Some(places) => places as i32,
        None => least_places.max(decimal.len - decimal.point),
    };
    let whole = decimal.point.max(1);
    let after = f.begin_number(value.is_sign_negative(), "", digits_len(whole, places))?;
    write_digits(&decimal, decimal.point, whole, places, f)?;
    f.repeat(f.spec.fill, after)
}

pub fn scientific<T: Float>(value: T, mark: char, f: &mut Formatter<'_>) -> Result {
    if !value.is_finite() {
        return not_finite(value as f64, f);
    }
    let decimal = Decimal::of(
        Binary::of(value),
        match f.spec.precision {
            Some(places) => Rounding::Digits(places as i32 + 1),
            None => Rounding::Shortest,
        },
    );
    with_exponent(&decimal, value.is_sign_negative(), mark, f)
}

pub fn with_exponent(
    decimal: &Decimal,
    negative: bool,
    mark: char,
    f: &mut Formatter<'_>,
) -> Result {
    let places = match f.spec.precision {
        Some(places) => places as i32,
        None => (decimal.len - 1).max(0),
    };
    let sign = if decimal.point < 1 { "-" } else { "" };
    let mut buffer = [0; 3];
    let exponent = integer::decimal_digits((decimal.point - 1).abs() as u64, &mut buffer);
    let after =
        f.begin_number(negative, "", digits_len(1, places) + 1 + sign.len() + exponent.len())?;
    write_digits(decimal, 1, 1, places, f)?;
    f.write_char(mark)?;
    f.write_str(sign)?;
    f.write_str(exponent)?;
    f.repeat(f.spec.fill, after)
}

fn digits_len(whole: i32, places: i32) -> usize {
    (whole + (places > 0) as i32 + places) as usize
}

/// The point stands before the digit at the index `point`.
fn write_digits(
    decimal: &Decimal,
    point: i32,
    whole: i32,
    places: i32,
    f: &mut Formatter<'_>,
) -> Result {
    for index in point - whole..point + places {
        if index == point {
            f.write_char('.')?;
        }
        f.write_char((b'0' + decimal.digit(index)) as char)?;
    }
    Ok(())
}

fn not_finite(value: f64, f: &mut Formatter<'_>) -> Result {
    let mut spec = f.spec;
    spec.plus &= !value.is_nan();
    Formatter { out: f.out, spec }.pad_integral(
        !(value < 0.0),
        "",
        if value.is_nan() { "NaN" } else { "inf" },
    )
}
