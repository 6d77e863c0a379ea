/// Makes the table of CRC-32 so many times, and sums it with itself.
const fn work(size: usize) -> u64 {
    let (mut table, mut sum, mut round) = ([0u32; 256], !0u32, 0);
    while round < size / 1000 {
        let mut byte = 0;
        while byte < 256 {
            let (mut crc, mut bit) = (byte as u32, 0);
            while bit < 8 {
                crc = if crc & 1 == 1 { crc >> 1 ^ 0xEDB8_8320 } else { crc >> 1 };
                bit += 1;
            }
            table[byte] = crc;
            sum = table[((sum ^ crc) & 0xFF) as usize] ^ sum >> 8;
            byte += 1;
        }
        round += 1;
    }
    sum as u64
}
