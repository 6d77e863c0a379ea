//! Frames for a serial line: a payload and its checksum, with each marker byte escaped.

/// Ends each frame.
pub const END: u8 = 0x7e;
const ESCAPE: u8 = 0x7d;

/// Fletcher's checksum of 16 bits.
pub fn checksum(bytes: &[u8]) -> u16 {
    let (mut low, mut high) = (0, 0);
    for &byte in bytes {
        low = (low + u16::from(byte)) % 255;
        high = (high + low) % 255;
    }
    high << 8 | low
}

/// The bytes to send for a payload.
pub fn encode(payload: &[u8]) -> Vec<u8> {
    let mut frame = Vec::new();
    for &byte in payload.iter().chain(&checksum(payload).to_be_bytes()) {
        if byte == END || byte == ESCAPE {
            frame.push(ESCAPE);
            frame.push(byte ^ 0x20);
        } else {
            frame.push(byte);
        }
    }
    frame.push(END);
    frame
}

/// What a byte did to the frame that is being read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Waiting,
    Complete,
    Damaged,
}

/// Reads frames one byte at a time.
#[derive(Default)]
pub struct Decoder {
    bytes: Vec<u8>,
    is_escaped: bool,
    has_ended: bool,
}

impl Decoder {
    pub fn new() -> Self {
        Decoder::default()
    }

    /// Takes the next byte of the line.
    pub fn feed(&mut self, byte: u8) -> Progress {
        if self.has_ended {
            *self = Decoder::new();
        }
        match byte {
            END => return self.finish(),
            ESCAPE => {}
            _ if self.is_escaped => self.bytes.push(byte ^ 0x20),
            _ => self.bytes.push(byte),
        }
        self.is_escaped = byte == ESCAPE;
        Progress::Waiting
    }

    /// The payload of the frame that has just been completed.
    pub fn payload(&self) -> &[u8] {
        &self.bytes
    }

    fn finish(&mut self) -> Progress {
        self.has_ended = true;
        match (self.bytes.pop(), self.bytes.pop()) {
            (Some(low), Some(high)) if checksum(&self.bytes) == u16::from_be_bytes([high, low]) => {
                Progress::Complete
            }
            _ => Progress::Damaged,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(frame: &[u8]) -> (Option<Progress>, Vec<u8>) {
        let mut decoder = Decoder::new();
        let last = frame.iter().map(|&byte| decoder.feed(byte)).last();
        (last, decoder.payload().to_vec())
    }

    #[test]
    fn every_byte_comes_back() {
        let payload: Vec<u8> = (0..=255).collect();
        assert_eq!(read(&encode(&payload)), (Some(Progress::Complete), payload));
    }

    #[test]
    fn a_changed_byte_is_noticed() {
        let mut frame = encode(b"hello");
        frame[1] ^= 1;
        assert_eq!(read(&frame).0, Some(Progress::Damaged));
    }
}
