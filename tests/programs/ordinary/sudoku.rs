//! Sudoku by bit sets and backtracking.

use std::fmt;
use std::ops::{BitAnd, Not, SubAssign};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Digits(u16);

impl Digits {
    const ALL: Self = Self(0b11_1111_1110);
}

impl Iterator for Digits {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        let digit = (self.0 != 0).then(|| self.0.trailing_zeros())?;
        self.0 &= self.0 - 1;
        Some(digit as u8)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.count_ones() as usize;
        (count, count.into())
    }
}

impl ExactSizeIterator for Digits {}

impl SubAssign<u8> for Digits {
    fn sub_assign(&mut self, digit: u8) {
        *self = *self & !Digits(1 << digit);
    }
}

impl BitAnd for Digits {
    type Output = Digits;
    fn bitand(self, other: Digits) -> Digits {
        Digits(self.0 & other.0)
    }
}

impl Not for Digits {
    type Output = Digits;
    fn not(self) -> Digits {
        Digits(!self.0) & Self::ALL
    }
}

const SIDE: usize = 9;
const CELLS: usize = SIDE.pow(2);

/// The row, the column and the box of each cell.
const HOUSES: [[usize; 3]; CELLS] = {
    let mut houses = [[0; 3]; CELLS];
    let mut cell = 0;
    while cell < CELLS {
        let (row, column) = (cell / SIDE, cell % SIDE);
        houses[cell] = [row, SIDE + column, 2 * SIDE + row / 3 * 3 + column / 3];
        cell += 1;
    }
    houses
};

#[derive(Clone, Copy)]
struct Board {
    cells: [Option<std::num::NonZeroU8>; CELLS],
    free: [Digits; 3 * SIDE],
}

#[derive(Debug)]
enum Fault {
    Length(usize),
    Clash { cell: usize },
}

impl TryFrom<&str> for Board {
    type Error = Fault;
    fn try_from(text: &str) -> Result<Self, Fault> {
        let marks: &[u8; CELLS] = text.as_bytes().try_into().map_err(|_| Fault::Length(text.len()))?;
        let empty = Board { cells: [const { None }; CELLS], free: [Digits::ALL; 3 * SIDE] };
        marks.iter().enumerate().try_fold(empty, |board, (cell, mark)| match *mark {
            mark @ b'1'..=b'9' if board.choices(cell).any(|digit| digit == mark - b'0') => Ok(board.with(cell, mark - b'0')),
            b'1'..=b'9' => Err(Fault::Clash { cell }),
            _ => Ok(board),
        })
    }
}

impl Board {
    fn choices(&self, cell: usize) -> Digits {
        HOUSES[cell].iter().map(|&house| self.free[house]).reduce(BitAnd::bitand).unwrap()
    }

    fn with(mut self, cell: usize, digit: u8) -> Self {
        self.cells[cell] = digit.try_into().ok();
        for house in HOUSES[cell] {
            self.free[house] -= digit;
        }
        self
    }

    fn solved(self, tries: &mut u32) -> Option<Self> {
        *tries += 1;
        match (0..CELLS).filter(|&cell| self.cells[cell].is_none()).min_by_key(|&cell| self.choices(cell).len()) {
            None => Some(self),
            Some(cell) => self.choices(cell).find_map(|digit| self.with(cell, digit).solved(tries)),
        }
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.cells.chunks_exact(SIDE) {
            for (column, cell) in (1..).zip(row) {
                write!(f, "{}{}", cell.map_or(0, u8::from), if matches!(column, 3 | 6) { " " } else { "" })?;
            }
            f.write_str("\n")?;
        }
        Ok(())
    }
}

fn main() {
    let puzzle = concat!("..3.2.6..", "9....5..1", "..18.64..", "..8..29..", "7.......8", "..67..2..", "..26.95..", "8..2....9", "..5.1.3..");
    for text in [puzzle, "123", &puzzle.replacen('.', "3", 1)] {
        let mut tries = 0;
        match Board::try_from(text).map(|board| board.solved(&mut tries)) {
            Ok(Some(board)) => println!("{board}after {tries} tries"),
            Ok(None) => println!("no way"),
            Err(fault) => println!("{fault:?}"),
        }
    }
}
