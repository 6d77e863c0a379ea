//! Each builder's private cache of names, in front of the fixed table of [`Sym`]s.

use super::node::Data;
use super::sym::{KNOWN, TEXTS};
use super::{Name, Sym};

/// An open-addressed table. A slot holds the hash, so that a miss touches no name.
#[derive(Default)]
pub(super) struct Interner<'a> {
    slots: Vec<Option<(u32, Name<'a>)>>,
    len: usize,
}

impl<'a> Interner<'a> {
    /// The name `text`; `store` puts a new one into the arena, given its hash.
    #[inline]
    pub(super) fn intern(&mut self, text: &str, store: impl FnOnce(u32) -> Name<'a>) -> Name<'a> {
        let hash = hash(text.as_bytes());
        let mask = self.slots.len().wrapping_sub(1);
        let mut index = hash as usize & mask;
        while let Some(&Some((seen, name))) = self.slots.get(index) {
            if seen == hash && same(name.as_str().as_bytes(), text.as_bytes()) {
                return name;
            }
            index = (index + 1) & mask;
        }
        self.add(find_known(text, hash).map_or_else(|| store(hash), |sym| sym.name()))
    }

    #[inline(never)]
    fn add(&mut self, name: Name<'a>) -> Name<'a> {
        if self.len * 2 >= self.slots.len() {
            let larger = vec![None; (self.slots.len() * 4).max(128)];
            for (_, old) in std::mem::replace(&mut self.slots, larger).into_iter().flatten() {
                self.place(old);
            }
        }
        self.len += 1;
        self.place(name);
        name
    }

    fn place(&mut self, name: Name<'a>) {
        let mask = self.slots.len() - 1;
        let mut index = name.hash_code() as usize & mask;
        while self.slots[index].is_some() {
            index = (index + 1) & mask;
        }
        self.slots[index] = Some((name.hash_code(), name));
    }
}

/// Two words that, with the length, hold every byte of a text of up to 16 bytes.
#[inline(always)]
const fn ends(bytes: &[u8]) -> (u64, u64) {
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*first), u64::from_le_bytes(*last))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u32::from_le_bytes(*first) as u64, u32::from_le_bytes(*last) as u64)
    } else if let (Some(first), Some(last)) = (bytes.first(), bytes.last()) {
        (*first as u64, (*last as u64) << 8 | bytes[bytes.len() / 2] as u64)
    } else {
        (0, 0)
    }
}

/// `a == b`, without a call of `memcmp` for short names.
#[inline(always)]
fn same(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && if a.len() <= 16 { ends(a) == ends(b) } else { a == b }
}

#[inline(always)]
pub(super) const fn hash(bytes: &[u8]) -> u32 {
    const fn fold(a: u64, b: u64) -> u64 {
        let wide = (a ^ 0x9e37_79b9_7f4a_7c15) as u128 * (b ^ 0xd6e8_feb8_6659_fd93) as u128;
        wide as u64 ^ (wide >> 64) as u64
    }
    let mut state = (bytes.len() as u64).rotate_right(8);
    let mut rest = bytes;
    while rest.len() > 16 {
        let Some((word, tail)) = rest.split_first_chunk() else { break };
        state = fold(state, u64::from_le_bytes(*word));
        rest = tail;
    }
    let (first, last) = ends(rest);
    let mixed = fold(first ^ state, last);
    mixed as u32 ^ (mixed >> 32) as u32
}

const KNOWN_SLOTS: usize = 1024;

/// An open-addressed table of indices into [`KNOWN`]. Zero, which is [`Sym::Other`], is a free slot.
static KNOWN_INDEX: [u16; KNOWN_SLOTS] = {
    assert!(TEXTS.len() * 2 < KNOWN_SLOTS);
    let mut slots = [0; KNOWN_SLOTS];
    let mut sym = 1;
    while sym < TEXTS.len() {
        let mut index = hash(TEXTS[sym].as_bytes()) as usize % KNOWN_SLOTS;
        while slots[index] != 0 {
            index = (index + 1) % KNOWN_SLOTS;
        }
        slots[index] = sym as u16;
        sym += 1;
    }
    slots
};

pub(super) fn find_known(text: &str, hash: u32) -> Option<Sym> {
    let probes = (0..).map(|step| KNOWN_INDEX[(hash as usize + step) % KNOWN_SLOTS]);
    probes.take_while(|&index| index != 0).find_map(|index| match KNOWN[usize::from(index)] {
        Data::Id { sym, text: known, .. } if known == text => Some(sym),
        _ => None,
    })
}
