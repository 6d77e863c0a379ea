//! Arithmetic and casts at the edges of each type, and the order in which operands are evaluated.

fn bump(n: &mut i32) -> i32 {
    *n += 1;
    *n
}

fn same<T>(value: T) -> T {
    value
}

fn main() {
    println!("{} {} {} {}", same(-7i8) / 2, same(-7i8) % 2, same(-128i8) >> 7, same(0x41u8) << 2);
    println!("{} {} {}", same(65_535u32) * 65_537, !same(5u16), !same(5i64));
    println!("{} {} {}", same(-1i8) as u64, same(300i32) as u8 as char, same(u64::MAX) as i16);
    println!("{} {} {} {}", same(-1.9f32) as u8, same(1e30) as i64, same(f64::NAN) as i32, same(-1e40) as i128);
    println!("{} {} {}", same(u128::MAX) as f32, same(16_777_217) as f32, same(0.1f32) as f64);
    println!("{} {}", same(0.1f32) + 0.2, same(5.5) % -2.0);
    let big = same(i128::MIN);
    println!("{} {} {} {}", big / 3, big >> 100, (big + 1).abs(), same(3u128) << same(126u8));
    println!("{:?} {:?} {}", 200u8.checked_add(56), i64::MAX.overflowing_mul(2), 1u32.wrapping_sub(2));
    println!("{} {} {}", 40u8.leading_zeros(), 0i16.trailing_zeros(), (-1i32).count_ones());
    println!("[{:5}] [{:<5}] [{:05}] [{:#x}] [{:08X}] [{:.2}]", -42, 42u8, -42, -1i8, 0xBEEFu32, 2.675);
    let mut n = 0;
    let mut table = [0; 4];
    let all = (n, bump(&mut n), n, { n *= 10; n }, bump(&mut n) - bump(&mut n));
    n = 0;
    table[bump(&mut n) as usize] = bump(&mut n);
    table[{ n = 0; 3 }] += n + 7;
    let mut pair = (1, 2);
    pair = (pair.1, pair.0);
    println!("{all:?} {table:?} {pair:?} {}", (n > 0) & (bump(&mut n) > 0) | (n == 1));
}
