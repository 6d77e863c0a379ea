use crate::intrinsics;
use crate::primitive::number::Integer;

/// What a range can count through.
pub trait Step: Copy + PartialOrd {
    fn after(self) -> Self;
    fn before(self) -> Self;
    fn forward(self, steps: usize) -> Self;
    fn backward(self, steps: usize) -> Self;
    /// `end` is no less. `None` if the count is no `usize`.
    fn steps_to(self, end: Self) -> Option<usize>;
}

impl<T: Integer> Step for T {
    fn after(self) -> T {
        self + 1
    }
    fn before(self) -> T {
        self - 1
    }
    fn forward(self, steps: usize) -> T {
        if let Some(room) = self.steps_to(T::GREATEST)
            && steps > room
        {
            intrinsics::abort("attempt to add with overflow");
        }
        intrinsics::wrapping_add(self, steps as T)
    }
    fn backward(self, steps: usize) -> T {
        intrinsics::wrapping_sub(self, steps as T)
    }
    fn steps_to(self, end: T) -> Option<usize> {
        let steps = intrinsics::wrapping_sub(end, self) as T::Unsigned;
        if steps as usize as T::Unsigned == steps { Some(steps as usize) } else { None }
    }
}

impl Step for char {
    fn after(self) -> char {
        self.forward(1)
    }
    fn before(self) -> char {
        self.backward(1)
    }
    fn forward(self, steps: usize) -> char {
        char_of_rank(rank(self) + steps)
    }
    fn backward(self, steps: usize) -> char {
        char_of_rank(rank(self) - steps)
    }
    fn steps_to(self, end: char) -> Option<usize> {
        Some(rank(end) - rank(self))
    }
}

/// How many characters are less: no surrogate is one.
fn rank(c: char) -> usize {
    if c > '\u{d7ff}' { c as usize - 0x800 } else { c as usize }
}

fn char_of_rank(rank: usize) -> char {
    assert!(rank < 0x110000 - 0x800, "overflow in `Step::forward`");
    intrinsics::char_from_u32(if rank > 0xd7ff { rank as u32 + 0x800 } else { rank as u32 })
}
