use crate::hash::{BuildHasher, Hasher};

/// The same on every target and in every run, so it is no defence against keys that are chosen to collide.
#[derive(Clone, Debug, Default)]
pub struct DefaultHasher(u64);

#[derive(Clone, Debug, Default)]
pub struct RandomState(());

/// 2 to the 64 over the golden ratio.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

impl DefaultHasher {
    pub fn new() -> DefaultHasher {
        DefaultHasher(0)
    }
}
impl RandomState {
    pub fn new() -> RandomState {
        RandomState(())
    }
}

impl Hasher for DefaultHasher {
    fn finish(&self) -> u64 {
        let mixed = (self.0 ^ self.0 >> 32).wrapping_mul(SPREAD);
        mixed ^ mixed >> 32
    }
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte as u64);
        }
    }
    fn write_u8(&mut self, value: u8) {
        self.write_u64(value as u64);
    }
    fn write_u16(&mut self, value: u16) {
        self.write_u64(value as u64);
    }
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value as u64);
    }
    fn write_u64(&mut self, value: u64) {
        self.0 = ((self.0 << 23 | self.0 >> 41) ^ value ^ SPREAD).wrapping_mul(SPREAD);
    }
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }
}

impl BuildHasher for RandomState {
    type Hasher = DefaultHasher;
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher(0)
    }
}
