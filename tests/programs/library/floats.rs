macro_rules! floats {
    ($T:ident, $Bits:ty) => {
        show!($T::MIN, $T::MAX, $T::MIN_POSITIVE, $T::EPSILON, $T::INFINITY, $T::NEG_INFINITY, $T::NAN.to_bits(), $T::default());
        show!($T::DIGITS, $T::MIN_10_EXP, $T::MAX_10_EXP, $T::RADIX, $T::MANTISSA_DIGITS, $T::MIN_EXP, $T::MAX_EXP, std::$T::MAX);
        {
            use std::$T::consts::*;
            show!(PI, TAU, E, SQRT_2, FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, FRAC_PI_8, FRAC_1_PI, FRAC_2_PI);
            show!(FRAC_2_SQRT_PI, LN_2, LN_10, LOG2_E, LOG2_10, LOG10_E, LOG10_2);
        }
        let least = $T::from_bits(1);
        let values: [$T; 13] = [0.0, -0.0, 0.5, -1.5, 2.5, 0.1, 9.995, 1e16, 9.5e-5, least, $T::MAX, $T::NEG_INFINITY, $T::NAN];
        for a in values {
            show!(a, a.is_nan(), a.is_infinite(), a.is_finite(), a.is_normal(), a.is_subnormal(), a.classify());
            show!(a.is_sign_negative(), a.is_sign_positive(), a.to_bits(), a.to_be_bytes(), a.to_le_bytes(), a.to_ne_bytes());
            show!($T::from_be_bytes(a.to_be_bytes()), $T::from_le_bytes(a.to_le_bytes()), $T::from_ne_bytes(a.to_ne_bytes()));
            show!(a.abs(), a.signum(), a.floor(), a.ceil(), a.trunc(), a.round(), a.round_ties_even(), a.fract(), a.recip(), a.sqrt());
            show!(a.next_up(), a.next_down(), a.to_degrees(), a.to_radians(), a.clamp(-1.0, 1.0), a.powi(3), a.powi(-2), a.powi(0));
            println!("{a} {a:.0} {a:.2} {a:+08.1} {a:^9.3?} {a:e} {a:.0e} {a:<+12.3E} {a:010?}");
            for b in [-2.0, 0.75, $T::NAN] {
                show!(a.copysign(b), a.max(b), a.min(b), a.midpoint(b), a.div_euclid(b), a.rem_euclid(b), a.mul_add(b, 0.1));
                show!(a.total_cmp(&b), compared(&a, &b));
            }
        }
        for a in [0.3 as $T, -0.8, 2.0] {
            let [b, c] = [a.exp(), a.sin_cos().1];
            let results = [a.powf(1.5), a.cbrt(), a.hypot(b), a.exp2(), a.exp_m1(), b.ln(), a.ln_1p(), b.log(3.0), b.log2(), b.log10()];
            println!("{results:.3?} {:.3?}", [a.sin(), a.cos(), a.tan(), a.asin(), a.acos(), a.atan(), a.atan2(c)]);
            println!("{:.3?}", [a.sinh(), a.cosh(), a.tanh(), a.asinh(), a.acosh(), a.atanh()]);
        }
        let mut random = Random(7);
        for _ in 0..40 {
            let a = $T::from_bits(random.next() as $Bits);
            let b = random.below(100_000) as $T / 1000.0;
            let power = $T::from_bits((random.next() as $Bits >> ($T::MANTISSA_DIGITS - 1)) << ($T::MANTISSA_DIGITS - 1));
            let places = random.below(20);
            let text = format!("{}e{}", random.next(), random.below(120) as i32 - 70);
            println!("{a:e} {a:.places$e} {b} {b:.places$} {power:?}");
            show!(format!("{a:e}").parse::<$T>(), text.parse::<$T>());
        }
        for text in [
            "", "-", ".", "1.", ".5", "+1e3", "1e", "e1", "1e+", "1.2.3", "-0", "inf", "-Infinity", "NaN", "infin", " 1", "1e400", "1e-400",
            "0e999999999999999999999", "2.4703282292062327e-324", "2.4703282292062328e-324", "2.2250738585072011e-308",
            "1.7976931348623158e308", "1.7976931348623159e308", "9007199254740993", "9007199254740993.00001", "16777217", "3.4028236e38",
            "7.006492321624085e-46", "0.000001", "00012.50",
        ] {
            show!(text.parse::<$T>().map_err(|error| (error.to_string(), error)));
        }
        let long = format!("9007199254740993.{}1", "0".repeat(800));
        show!(long.parse::<$T>(), $T::from(3u8), $T::from(-3i16), $T::from(true));
    };
}

fn single() {
    floats!(f32, u32);
}

fn double() {
    floats!(f64, u64);
}

pub fn main() {
    single();
    double();
    show!(f64::from(0.1f32), 1e23, 5e-324, 0.3 - 0.1, 123456789012345680.0);
    println!("{:.1080} {:.1} {:.1} {:.0} {:.0}", 5e-324, 0.25, 0.35, 0.5, 999.5);
}
