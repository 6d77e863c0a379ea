//! Enums and `match`: a stack machine that counts Collatz steps.

#[derive(Clone, Copy)]
enum Op {
    Push(i64),
    Load(usize),
    Store(usize),
    Add,
    Multiply,
    Halve,
    IsOdd,
    IsAbove(i64),
    JumpUnless(usize),
    Jump(usize),
}

fn run(code: &[Op], slots: &mut [i64; 2]) -> Option<()> {
    let (mut stack, mut at) = (Vec::new(), 0);
    while let Some(&op) = code.get(at) {
        at += 1;
        let value = match op {
            Op::Push(value) => value,
            Op::Load(slot) => slots[slot],
            Op::Add => stack.pop()? + stack.pop()?,
            Op::Multiply => stack.pop()? * stack.pop()?,
            Op::Halve => stack.pop()? / 2,
            Op::IsOdd => stack.pop()? & 1,
            Op::IsAbove(limit) => i64::from(stack.pop()? > limit),
            Op::Store(slot) => {
                slots[slot] = stack.pop()?;
                continue;
            }
            Op::JumpUnless(target) => {
                if stack.pop()? == 0 {
                    at = target;
                }
                continue;
            }
            Op::Jump(target) => {
                at = target;
                continue;
            }
        };
        stack.push(value);
    }
    Some(())
}

fn main() {
    use Op::*;
    let test = [Load(0), IsAbove(1), JumpUnless(21), Load(1), Push(1), Add, Store(1)];
    let odd = [Load(0), IsOdd, JumpUnless(17), Load(0), Push(3), Multiply, Push(1), Add, Store(0)];
    let even = [Jump(0), Load(0), Halve, Store(0), Jump(0)];
    let code = [&test[..], &odd, &even].concat();
    let mut steps = 0;
    for start in 1..200_000 {
        let mut slots = [start, 0];
        run(&code, &mut slots).unwrap();
        steps += slots[1];
    }
    println!("{steps}");
}
