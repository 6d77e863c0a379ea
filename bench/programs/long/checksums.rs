//! Bytes and bits: three checksums of a buffer, many times over.

fn crc(table: &[u32; 256], bytes: &[u8]) -> u32 {
    let mut state = !0u32;
    for &byte in bytes {
        state = table[usize::from(state as u8 ^ byte)] ^ (state >> 8);
    }
    !state
}

fn fnv(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf29ce484222325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100000001b3)
    })
}

fn adler(bytes: &[u8]) -> u32 {
    let (mut low, mut high) = (1u32, 0u32);
    for chunk in bytes.chunks(4096) {
        for &byte in chunk {
            low += u32::from(byte);
            high += low;
        }
        (low, high) = (low % 65521, high % 65521);
    }
    high << 16 | low
}

fn main() {
    let table: [u32; 256] = std::array::from_fn(|byte| {
        (0..8).fold(byte as u32, |c, _| if c & 1 == 1 { 0xEDB8_8320 ^ (c >> 1) } else { c >> 1 })
    });
    let mut bytes: Vec<u8> =
        (0..1u32 << 20).map(|n| (n.wrapping_mul(2654435761) >> 13) as u8).collect();
    let mut total = 0u64;
    for round in 0..200 {
        bytes[round] = total as u8;
        total = total.rotate_left(5)
            ^ u64::from(crc(&table, &bytes))
            ^ fnv(&bytes)
            ^ u64::from(adler(&bytes));
    }
    println!("{total:x}");
}
