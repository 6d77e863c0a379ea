//! The machine's slots, and the heap in them.
//!
//! A block has one slot before it. While the block is in use that holds [`IN_USE`] and its class of
//! size; afterwards, the address of the next free block of that class. Wrong code can write there,
//! so what is read from it is checked.

use super::errors::Fault;

const IN_USE: u64 = 0xB10C_4EAD << 32;
/// Each size up to this is a class of its own. Above it, each doubling has four.
const SMALL: usize = 16;
const CLASSES: usize = 136;
/// What takes no slot is here, and nothing else is.
pub(super) const NOWHERE: usize = 0;

pub(super) struct Memory {
    slots: Vec<u64>,
    /// How many slots have been handed out, and how many may be.
    used: usize,
    limit: usize,
    /// The first free block of each class.
    free: [u32; CLASSES],
    blocks_in_use: usize,
}

fn class_of(size: usize) -> usize {
    if size <= SMALL {
        return size;
    }
    let power = (size - 1).ilog2() as usize;
    SMALL + (power - 4) * 4 + ((size - 1) >> (power - 2)) - 3
}

fn size_of_class(class: usize) -> u64 {
    match class.checked_sub(SMALL + 1) {
        None => class as u64,
        Some(above) => (5 + above as u64 % 4) << (above / 4 + 2),
    }
}

impl Memory {
    pub(super) fn new() -> Self {
        Memory { slots: vec![0; 2], used: 2, limit: 0, free: [0; CLASSES], blocks_in_use: 0 }
    }

    pub(super) fn set_limit(&mut self, bytes: usize) {
        self.limit = (bytes / 8).min(u32::MAX as usize);
    }

    pub(super) fn is_large(&self) -> bool {
        self.used > 1 << 20
    }

    pub(super) fn blocks_in_use(&self) -> usize {
        self.blocks_in_use
    }

    pub(super) fn slots(&mut self) -> &mut [u64] {
        &mut self.slots
    }

    pub(super) fn get(&self, address: usize, count: usize) -> Result<&[u64], Fault> {
        self.slots.get(address..address.saturating_add(count)).ok_or(Fault::Dangling)
    }

    pub(super) fn get_mut(&mut self, address: usize, count: usize) -> Result<&mut [u64], Fault> {
        self.slots.get_mut(address..address.saturating_add(count)).ok_or(Fault::Dangling)
    }

    pub(super) fn set(&mut self, address: usize, values: &[u64]) -> Result<(), Fault> {
        self.get_mut(address, values.len())?.copy_from_slice(values);
        Ok(())
    }

    pub(super) fn set_bytes(&mut self, address: usize, bytes: &[u8]) -> Result<(), Fault> {
        let (slots, mut at) = (self.get_mut(address, bytes.len())?, 0);
        while at < bytes.len() {
            slots[at] = bytes[at] as u64;
            at += 1;
        }
        Ok(())
    }

    pub(super) fn text(&self, address: u64, length: u64) -> Result<String, Fault> {
        let slots = self.get(address as usize, length as usize)?;
        let mut all = vec![0; slots.len()];
        let (bytes, mut at) = (&mut all[..], 0);
        while at < bytes.len() {
            bytes[at] = slots[at] as u8;
            at += 1;
        }
        String::from_utf8(all).map_err(|_| Fault::Dangling)
    }

    pub(super) fn copy(&mut self, from: usize, to: usize, count: usize) -> Result<(), Fault> {
        if from.max(to).saturating_add(count) > self.slots.len() {
            return if count == 0 { Ok(()) } else { Err(Fault::Dangling) };
        }
        self.slots.copy_within(from..from + count, to);
        Ok(())
    }

    /// Slots that are never freed.
    pub(super) fn reserve(&mut self, size: usize) -> Result<usize, Fault> {
        let (start, end) = (self.used, self.used.saturating_add(size));
        // A value of no size may stand at the very end, and its address must still be a slot.
        if end >= self.limit {
            return Err(Fault::Memory);
        }
        if end >= self.slots.len() {
            let mut larger = vec![0; (end * 2).max(2048).min(self.limit)];
            larger[..start].copy_from_slice(&self.slots[..start]);
            self.slots = larger;
        }
        self.used = end;
        Ok(start)
    }

    pub(super) fn allocate(&mut self, size: usize) -> Result<usize, Fault> {
        if size == 0 {
            return Ok(NOWHERE);
        }
        if size > self.limit {
            return Err(Fault::Memory);
        }
        let class = class_of(size);
        let mut address = self.free[class] as usize;
        if address != NOWHERE && address + size <= self.used {
            self.free[class] = self.slots[address - 1] as u32;
        } else {
            address = self.reserve(size_of_class(class) as usize + 1)? + 1;
        }
        self.slots[address - 1] = IN_USE | class as u64;
        self.blocks_in_use += 1;
        Ok(address)
    }

    pub(super) fn free(&mut self, address: usize) -> Result<(), Fault> {
        if address == NOWHERE {
            return Ok(());
        }
        let header = self.slots.get_mut(address - 1).ok_or(Fault::Dangling)?;
        let first =
            usize::try_from(*header ^ IN_USE).ok().and_then(|class| self.free.get_mut(class));
        *header = std::mem::replace(first.ok_or(Fault::Dangling)?, address as u32).into();
        self.blocks_in_use = self.blocks_in_use.saturating_sub(1);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_has_the_least_class_that_holds_it() {
        for size in (1..5000).chain([1 << 20, (1 << 20) + 1, u32::MAX as usize]) {
            let class = class_of(size);
            assert!(class < CLASSES && size_of_class(class) >= size as u64, "{size}");
            assert!(size_of_class(class - 1) < size as u64, "{size}");
        }
    }
}
