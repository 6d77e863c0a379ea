//! Loops that need no iterator, at their edges, and jumps among them.

fn noisy(n: usize) -> usize {
    print!("<{n}>");
    n
}

fn main() {
    let numbers = [3, 1, 4, 1, 5, 9, 2];
    let mut words = vec!["a", "bb", "ccc"];
    for (i, n) in numbers.iter().enumerate().rev() {
        print!("{i}:{n} ");
    }
    for (i, n) in numbers.iter().rev().enumerate() {
        print!("{i}:{n} ");
    }
    for (n, word) in numbers.iter().copied().zip(&words).rev() {
        print!("{n}{word} ");
    }
    for &n in numbers.iter().step_by(3).rev() {
        print!("{n} ");
    }
    for n in numbers[..0].iter().step_by(2) {
        print!("{n} ");
    }
    println!();
    for (word, n) in words.iter_mut().zip(-2i8..=127) {
        *word = if n < 0 { "minus" } else { word };
    }
    println!("{words:?}");
    for n in 250..=u8::MAX {
        print!("{n} ");
    }
    for n in (i8::MIN..=-126).rev() {
        print!("{n} ");
    }
    for n in (noisy(1)..noisy(10)).step_by(noisy(4)) {
        print!("{n} ");
    }
    for n in (u64::MAX - 4..=u64::MAX).step_by(2) {
        print!("{n} ");
    }
    for n in (-7..8).step_by(5).rev() {
        print!("{n} ");
    }
    let (low, high) = (5u8, 2);
    for (i, n) in (low..high).enumerate() {
        print!("{i}{n} ");
    }
    println!();
    let mut limit = 3;
    for mut n in 0..limit {
        limit += 1;
        n *= 2;
        print!("{n} ");
    }
    let mut copy = [1, 2, 3];
    for n in copy {
        copy[2] += n;
        print!("{n} ");
    }
    for (i, byte) in "añb".bytes().enumerate() {
        print!("{i}={byte:02x} ");
    }
    for letter in ('a'..='e').rev().skip(1) {
        print!("{letter}");
    }
    println!(" {limit} {copy:?}");
    let found = 'rows: loop {
        for row in 1.. {
            'columns: for column in 1..=row {
                match (row * column) % 7 {
                    0 if row > 9 => continue 'rows,
                    1 | 2 => continue 'columns,
                    5 if row > 3 => break 'rows (row, column),
                    3 => break,
                    _ => print!("{row}x{column} "),
                }
            }
        }
    };
    println!("{found:?}");
}
