use std::num::{NonZeroU8, NonZeroUsize, Saturating, Wrapping};

macro_rules! common {
    ($T:ty, $values:expr) => {
        show!(<$T>::MIN, <$T>::MAX, <$T>::BITS, <$T>::min_value(), <$T>::max_value(), <$T>::default());
        for a in $values {
            show!(a, a.count_ones(), a.count_zeros(), a.leading_zeros(), a.trailing_zeros(), a.leading_ones(), a.trailing_ones());
            show!(a.reverse_bits(), a.swap_bytes(), a.to_be(), a.to_le(), <$T>::from_be(a), <$T>::from_le(a));
            show!(a.to_be_bytes(), a.to_le_bytes(), a.to_ne_bytes(), <$T>::from_be_bytes(a.to_le_bytes()));
            show!(<$T>::from_le_bytes(a.to_be_bytes()), <$T>::from_ne_bytes(a.to_ne_bytes()));
            show!(a.wrapping_neg(), a.overflowing_neg(), a.checked_neg(), a.checked_ilog2(), a.checked_ilog10());
            show!(u8::try_from(a).ok(), i8::try_from(a).ok(), u64::try_from(a).ok(), i128::try_from(a).ok(), isize::try_from(a).ok());
            if a > 0 {
                show!(a.isqrt(), a.ilog2(), a.ilog10(), a.ilog(3));
            }
            for n in [0, 1, 7, 8, 65] {
                show!(a.rotate_left(n), a.rotate_right(n), a.wrapping_shl(n), a.wrapping_shr(n), a.checked_shl(n), a.checked_shr(n));
                show!(a.overflowing_shl(n), a.overflowing_shr(n), a.unbounded_shl(n), a.unbounded_shr(n));
                show!(a.wrapping_pow(n), a.overflowing_pow(n), a.checked_pow(n).map(|_| a.pow(n)), a.saturating_pow(n));
            }
            for b in $values {
                show!(a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.overflowing_add(b), a.overflowing_sub(b), a.overflowing_mul(b));
                show!(a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b), a.checked_rem(b), a.checked_ilog(b));
                show!(a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b), a.checked_div_euclid(b), a.checked_rem_euclid(b));
                show!(a.abs_diff(b), a.midpoint(b), a.max(b), a.min(b), a.clamp(b.min(5), 5), ordered(&a, &b));
                if b != 0 {
                    show!(a.wrapping_div(b), a.wrapping_rem(b), a.overflowing_div(b), a.overflowing_rem(b), a.saturating_div(b));
                    show!(a.wrapping_div_euclid(b), a.wrapping_rem_euclid(b));
                    show!(a.overflowing_div_euclid(b), a.overflowing_rem_euclid(b));
                }
            }
        }
        for text in ["", "+", "-", "0", "-0", "+12", "127", "128", "-128", "-129", "256", "1_0", " 1", "zZ", "99999999999999999999x", "１"] {
            show!(text.parse::<$T>(), <$T>::from_str_radix(text, 36));
        }
    };
}

macro_rules! signed {
    ($($T:ty, $U:ty);*) => {$(
        let values: [$T; 7] = [<$T>::MIN, -7, -1, 0, 2, 100, <$T>::MAX];
        common!($T, values);
        for a in values {
            show!(a.unsigned_abs(), a.wrapping_abs(), a.overflowing_abs(), a.checked_abs().map(|_| a.abs()), a.saturating_abs());
            show!(a.saturating_neg(), a.signum(), a.is_positive(), a.is_negative(), a.cast_unsigned());
            for b in [0, 9, <$U>::MAX] {
                show!(a.wrapping_add_unsigned(b), a.wrapping_sub_unsigned(b), a.checked_add_unsigned(b), a.checked_sub_unsigned(b));
                show!(a.saturating_add_unsigned(b), a.saturating_sub_unsigned(b));
                show!(a.overflowing_add_unsigned(b), a.overflowing_sub_unsigned(b), a.checked_isqrt());
            }
        }
    )*};
}

macro_rules! unsigned {
    ($($T:ty, $S:ty);*) => {$(
        let values: [$T; 6] = [0, 1, 3, 64, <$T>::MAX / 2 + 2, <$T>::MAX];
        common!($T, values);
        for a in values {
            show!(a.is_power_of_two(), a.checked_next_power_of_two().map(|_| a.next_power_of_two()), a.cast_signed(), a.div_ceil(7));
            for b in values {
                show!(a.is_multiple_of(b), a.checked_next_multiple_of(b).map(|_| a.next_multiple_of(b)));
                show!(a.checked_signed_diff(b), a.carrying_add(b, true), a.borrowing_sub(b, true), a.carrying_mul(b, a));
                let b = b as $S;
                show!(a.wrapping_add_signed(b), a.overflowing_add_signed(b), a.checked_add_signed(b), a.saturating_add_signed(b));
                show!(a.wrapping_sub_signed(b), a.overflowing_sub_signed(b), a.checked_sub_signed(b), a.saturating_sub_signed(b));
            }
        }
    )*};
}

/// Each operator through its trait, on values and on references.
macro_rules! operators {
    ($a:expr, $b:expr, $($Trait:ident $method:ident $Assign:ident $assign:ident),*) => {$({
        use std::ops::{$Assign, $Trait};
        let (mut a, b) = ($a, $b);
        show!($Trait::$method(a, b), $Trait::$method(&a, b), $Trait::$method(a, &b), $Trait::$method(&a, &b));
        $Assign::$assign(&mut a, b);
        $Assign::$assign(&mut a, &b);
        show!(a);
    })*};
}

fn narrow() {
    signed!(i8, u8);
    unsigned!(u8, i8);
}

fn wide() {
    signed!(i64, u64);
    unsigned!(u32, i32);
}

fn widest() {
    unsigned!(u128, i128);
}

fn traits() {
    operators!(29i32, 3i32, Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
    operators!(29u16, 3u16, Div div DivAssign div_assign, Rem rem RemAssign rem_assign, BitAnd bitand BitAndAssign bitand_assign);
    operators!(29u64, 3u64, BitOr bitor BitOrAssign bitor_assign, BitXor bitxor BitXorAssign bitxor_assign);
    operators!(-29i64, 2u8, Shl shl ShlAssign shl_assign, Shr shr ShrAssign shr_assign);
    operators!(2.5f64, 0.75f64, Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
    operators!(2.5f32, 0.75f32, Div div DivAssign div_assign, Rem rem RemAssign rem_assign);
    operators!(true, false, BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign);
    operators!(true, true, BitXor bitxor BitXorAssign bitxor_assign);
    use std::ops::{Neg, Not};
    show!(Neg::neg(3i32), Neg::neg(&3i32), Neg::neg(0.0f64), Neg::neg(&1.5f32), Not::not(3u8), Not::not(&3i8), Not::not(true), Not::not(&false));

    show!(u16::from(200u8), i64::from(-3i8), usize::from(true), u32::from('é'), u64::from('x'), u128::from('€'));
    let widened: Result<u64, _> = 7u8.try_into();
    let narrowed: Result<u8, _> = 300i32.try_into();
    show!(widened, narrowed, narrowed.unwrap_err().to_string(), std::u16::MAX, std::i128::MIN, std::usize::MAX);
    for text in ["", "x", "999", "-999"] {
        let error = text.parse::<i8>().unwrap_err();
        show!(error.kind(), error.to_string());
    }
    show!(ordered(&true, &false), bool::default(), true.then(|| 1), false.then_some(1));
    show!("true".parse::<bool>(), "no".parse::<bool>().unwrap_err().to_string());

    let five = NonZeroU8::new(5).unwrap();
    show!(NonZeroUsize::new(0), five, five.get(), u8::from(five), five.to_string(), unsafe { NonZeroU8::new_unchecked(1) });
    show!(NonZeroU8::MIN, NonZeroU8::MAX, five.leading_zeros(), five.trailing_zeros(), five.is_power_of_two(), five.ilog2(), 17 / five, 17 % five);
    show!(five.checked_mul(five), five.saturating_mul(NonZeroU8::MAX), five.checked_add(251), five.saturating_add(251));
    show!(NonZeroU8::try_from(0), "0".parse::<NonZeroU8>().map_err(|error| error.to_string()), "7".parse::<NonZeroU8>());
    show!(5i8.strict_add(1), 5i8.strict_sub(7), 5i8.strict_mul(2), 5i8.strict_neg(), 5i8.strict_shl(1), 5i8.strict_shr(1), 5i8.strict_pow(3));
    let (hundred, mut level) = (Saturating(100i8), Saturating(-100i8));
    show!(hundred + hundred, level - hundred, level * hundred, { level += hundred; level -= hundred; level *= hundred; level });
    show!({ level += 100; level -= -30; level *= 99; level.to_string() });
    let (a, b) = (Wrapping(200u8), Wrapping(77u8));
    show!(a + b, b - a, a * b, a / b, a % b, a & b, a | b, a ^ b, a << 9, a >> 3, -a, !a, ordered(&a, &b));
    let mut c = a;
    macro_rules! assign {
        ($($op:tt)*) => {$(c = a; c $op b; c $op 7u8; show!(c);)*};
    }
    assign!(+= -= *= /= %= &= |= ^=);
    show!({ c += &a; c *= &b; c -= &a; c }, { c ^= &a; c |= &b; c &= &a; c });
    c <<= 2;
    c >>= 1;
    show!(c, [a, b].into_iter().sum::<Wrapping<u8>>(), [a, b].into_iter().product::<Wrapping<u8>>());
    println!("{a} {a:b} {a:x} {a:X}");
}

pub fn main() {
    narrow();
    wide();
    widest();
    traits();
}
