//! SHA-256, whose constants are worked out from the primes, behind a generic HMAC.

use std::fmt::LowerHex;
use std::num::Wrapping;

/// The first 32 bits after the point of a root of each of the first primes.
const fn roots<const N: usize>(degree: u32) -> [u32; N] {
    let (mut table, mut found, mut candidate) = ([0; N], 0, 1u128);
    'candidates: while found < N {
        candidate += 1;
        let mut divisor = 2;
        while divisor * divisor <= candidate {
            if candidate % divisor == 0 {
                continue 'candidates;
            }
            divisor += 1;
        }
        let (mut root, mut bit) = (0u128, 1 << 36);
        while bit > 0 {
            if (root | bit).pow(degree) <= candidate << (32 * degree) {
                root |= bit;
            }
            bit >>= 1;
        }
        table[found] = root as u32;
        found += 1;
    }
    table
}

trait Digest: Default {
    type Output: AsRef<[u8]>;
    const BLOCK: usize;
    fn update(&mut self, data: impl AsRef<[u8]>) -> &mut Self;
    fn finish(&mut self) -> Self::Output;
}

struct Sha256 {
    state: [Wrapping<u32>; 8],
    block: [u8; Self::BLOCK],
    len: u64,
}

impl Default for Sha256 {
    fn default() -> Self {
        Sha256 { state: const { roots(2) }.map(Wrapping), block: [0; 64], len: 0 }
    }
}

impl Sha256 {
    fn compress(&mut self) {
        static ROUNDS: [u32; 64] = roots(3);
        let mix = |Wrapping(x): Wrapping<u32>, turns: &[u32]| Wrapping(turns.iter().fold(0, |all, &n| all ^ x.rotate_right(n)));
        let mut words = [Wrapping(0); 64];
        for (word, bytes) in words.iter_mut().zip(self.block.chunks_exact(4)) {
            word.0 = u32::from_be_bytes(bytes.try_into().unwrap());
        }
        for i in 16..words.len() {
            let (a, b) = (words[i - 15], words[i - 2]);
            words[i] = words[i - 16] + (mix(a, &[7, 18]) ^ a >> 3) + words[i - 7] + (mix(b, &[17, 19]) ^ b >> 10);
        }
        let mut state = self.state;
        for (word, round) in words.into_iter().zip(ROUNDS) {
            let [a, b, c, _, e, f, g, h] = state;
            let first = h + mix(e, &[6, 11, 25]) + (e & f ^ !e & g) + Wrapping(round) + word;
            state.rotate_right(1);
            state[4] += first;
            state[0] = first + mix(a, &[2, 13, 22]) + (a & b ^ a & c ^ b & c);
        }
        self.state.iter_mut().zip(&state).for_each(|(sum, word)| *sum += word);
    }
}

impl Digest for Sha256 {
    type Output = [u8; 32];
    const BLOCK: usize = 512 / 8;

    fn update(&mut self, data: impl AsRef<[u8]>) -> &mut Self {
        let mut data = data.as_ref();
        while !data.is_empty() {
            let room = &mut self.block[self.len as usize % Self::BLOCK..];
            let count = room.len().min(data.len());
            room[..count].copy_from_slice(&data[..count]);
            data = &data[count..];
            self.len += count as u64;
            if count == room.len() {
                self.compress();
            }
        }
        self
    }

    fn finish(&mut self) -> [u8; 32] {
        let len = self.len;
        self.update([0x80]).update(&[0; 64][..(55u64.wrapping_sub(len) % 64) as usize]).update((len * 8).to_be_bytes());
        self.state.map(|word| word.0.to_be_bytes()).concat().try_into().unwrap()
    }
}

fn hmac<D: Digest>(key: &[u8], message: &str) -> D::Output {
    let padded = |mask: u8| key.iter().chain(std::iter::repeat(&0)).take(D::BLOCK).map(|byte| byte ^ mask).collect::<Box<[u8]>>();
    let inner = D::default().update(padded(0x36)).update(message).finish();
    D::default().update(padded(0x5c)).update(inner).finish()
}

struct Hex<T>(T);

impl<T> LowerHex for Hex<T>
where
    for<'a> &'a T: IntoIterator<Item = &'a u8>,
{
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.into_iter().take(f.precision().unwrap_or(usize::MAX)).try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

fn main() {
    for text in [String::new(), "abc".into(), "a".repeat(56), "ü".repeat(100)] {
        println!("{:x}", Hex(Sha256::default().update(&text).finish()));
    }
    println!("{:.8x}", Hex(hmac::<Sha256>(b"key", "a message")));
}
