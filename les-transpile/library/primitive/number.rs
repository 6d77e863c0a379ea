//! The bounds by which integers and floats are written once. A type with one of them takes literals, operators and `as`.

pub trait Integer: Copy {
    const WIDTH: u32;
    const LEAST: Self;
    const GREATEST: Self;
    type Signed: Signed;
    type Unsigned: Unsigned;
    /// What it is printed as, so that few types need code for that.
    type Wide: Unsigned;
    type Bytes: AsRef<[u8]> + AsMut<[u8]> + Default;
}

pub trait Signed: Integer {}
pub trait Unsigned: Integer {}

pub trait Float: Copy {
    const WIDTH: u32;
    /// The bits of the mantissa that are stored.
    const FRACTION_BITS: u32;
    const BIAS: i32;
    type Bits: Unsigned;
}

impl Integer for i8 {
    const WIDTH: u32 = 8;
    const LEAST: i8 = -0x80;
    const GREATEST: i8 = 0x7f;
    type Signed = i8;
    type Unsigned = u8;
    type Wide = u64;
    type Bytes = [u8; 1];
}
impl Signed for i8 {}
impl Integer for i16 {
    const WIDTH: u32 = 16;
    const LEAST: i16 = -0x8000;
    const GREATEST: i16 = 0x7fff;
    type Signed = i16;
    type Unsigned = u16;
    type Wide = u64;
    type Bytes = [u8; 2];
}
impl Signed for i16 {}
impl Integer for i32 {
    const WIDTH: u32 = 32;
    const LEAST: i32 = -0x80000000;
    const GREATEST: i32 = 0x7fffffff;
    type Signed = i32;
    type Unsigned = u32;
    type Wide = u64;
    type Bytes = [u8; 4];
}
impl Signed for i32 {}
impl Integer for i64 {
    const WIDTH: u32 = 64;
    const LEAST: i64 = -0x8000000000000000;
    const GREATEST: i64 = 0x7fffffffffffffff;
    type Signed = i64;
    type Unsigned = u64;
    type Wide = u64;
    type Bytes = [u8; 8];
}
impl Signed for i64 {}
impl Integer for i128 {
    const WIDTH: u32 = 128;
    const LEAST: i128 = -0x80000000000000000000000000000000;
    const GREATEST: i128 = 0x7fffffffffffffffffffffffffffffff;
    type Signed = i128;
    type Unsigned = u128;
    type Wide = u128;
    type Bytes = [u8; 16];
}
impl Signed for i128 {}
impl Integer for isize {
    const WIDTH: u32 = 64;
    const LEAST: isize = -0x8000000000000000;
    const GREATEST: isize = 0x7fffffffffffffff;
    type Signed = isize;
    type Unsigned = usize;
    type Wide = u64;
    type Bytes = [u8; 8];
}
impl Signed for isize {}
impl Integer for u8 {
    const WIDTH: u32 = 8;
    const LEAST: u8 = 0;
    const GREATEST: u8 = 0xff;
    type Signed = i8;
    type Unsigned = u8;
    type Wide = u64;
    type Bytes = [u8; 1];
}
impl Unsigned for u8 {}
impl Integer for u16 {
    const WIDTH: u32 = 16;
    const LEAST: u16 = 0;
    const GREATEST: u16 = 0xffff;
    type Signed = i16;
    type Unsigned = u16;
    type Wide = u64;
    type Bytes = [u8; 2];
}
impl Unsigned for u16 {}
impl Integer for u32 {
    const WIDTH: u32 = 32;
    const LEAST: u32 = 0;
    const GREATEST: u32 = 0xffffffff;
    type Signed = i32;
    type Unsigned = u32;
    type Wide = u64;
    type Bytes = [u8; 4];
}
impl Unsigned for u32 {}
impl Integer for u64 {
    const WIDTH: u32 = 64;
    const LEAST: u64 = 0;
    const GREATEST: u64 = 0xffffffffffffffff;
    type Signed = i64;
    type Unsigned = u64;
    type Wide = u64;
    type Bytes = [u8; 8];
}
impl Unsigned for u64 {}
impl Integer for u128 {
    const WIDTH: u32 = 128;
    const LEAST: u128 = 0;
    const GREATEST: u128 = 0xffffffffffffffffffffffffffffffff;
    type Signed = i128;
    type Unsigned = u128;
    type Wide = u128;
    type Bytes = [u8; 16];
}
impl Unsigned for u128 {}
impl Integer for usize {
    const WIDTH: u32 = 64;
    const LEAST: usize = 0;
    const GREATEST: usize = 0xffffffffffffffff;
    type Signed = isize;
    type Unsigned = usize;
    type Wide = u64;
    type Bytes = [u8; 8];
}
impl Unsigned for usize {}
impl Float for f32 {
    const WIDTH: u32 = 32;
    const FRACTION_BITS: u32 = 23;
    const BIAS: i32 = 127;
    type Bits = u32;
}
impl Float for f64 {
    const WIDTH: u32 = 64;
    const FRACTION_BITS: u32 = 52;
    const BIAS: i32 = 1023;
    type Bits = u64;
}
