//! A stack machine, with an assembler and devices behind trait objects.

use std::collections::HashMap;
use std::error::Error;
use std::fmt;

macro_rules! operations {
    ($($name:ident = $code:literal),+ $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        enum Op { $($name = $code),+ }

        impl Op {
            const ALL: &[(Op, &str)] = &[$((Op::$name, stringify!($name))),+];
        }
    };
}
operations!(Push = 1, Copy = 2, Swap = 3, Add = 0x10, Sub = 0x11, Mul = 0x12, Div = 0x13, Jump = 0x20, Send = 0x30);

#[derive(Debug)]
enum Trap {
    Empty { at: usize },
    Arithmetic(Op),
    Code(u8),
}

impl fmt::Display for Trap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Trap::Empty { at } => write!(f, "the stack is empty at {at:#06x}"),
            Trap::Arithmetic(op) => write!(f, "{op:?} has no result"),
            Trap::Code(code) => write!(f, "{code:#010b} is no operation"),
        }
    }
}

impl Error for Trap {}

trait Named {
    fn name(&self) -> String {
        "device".into()
    }
}

trait Device: Named {
    fn take(&mut self, value: i16);
    fn close(self: Box<Self>) -> String;
}

#[derive(Default)]
struct Log(Vec<i16>);

impl Named for Log {}

impl Device for Log {
    fn take(&mut self, value: i16) {
        self.0.push(value)
    }
    fn close(self: Box<Self>) -> String {
        format!("{:?}", self.0)
    }
}

struct Fold<F>(&'static str, i16, F);

impl<F> Named for Fold<F> {
    fn name(&self) -> String {
        self.0.to_uppercase()
    }
}

impl<F: FnMut(i16, i16) -> i16> Device for Fold<F> {
    fn take(&mut self, value: i16) {
        self.1 = (self.2)(self.1, value);
    }
    fn close(self: Box<Self>) -> String {
        self.1.to_string()
    }
}

fn assemble(source: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut code, mut labels) = (Vec::<u8>::new(), HashMap::new());
    for line in source.split_terminator(';').map(str::trim) {
        let (word, operand) = line.split_once(' ').map_or((line, None), |(word, operand)| (word, Some(operand)));
        if let Some(label) = word.strip_suffix(':') {
            labels.insert(label, i16::try_from(code.len())?);
            continue;
        }
        let &(op, _) = Op::ALL.iter().find(|(_, name)| name.eq_ignore_ascii_case(word)).ok_or(format!("what is {word}?"))?;
        code.push(op as u8);
        if let Some(operand) = operand {
            code.extend(labels.get(operand).map_or_else(|| operand.parse(), |&at| Ok(at))?.to_le_bytes());
        }
    }
    Ok(code)
}

fn run(code: &[u8], devices: &mut [Box<dyn Device>]) -> Result<(), Trap> {
    const ARITHMETIC: [fn(i16, i16) -> Option<i16>; 4] = [i16::checked_add, i16::checked_sub, i16::checked_mul, |a, b| a.checked_div(b)];
    let (mut rest, mut stack) = (code, Vec::new());
    while let [byte, after @ ..] = rest {
        let at = code.len() - rest.len();
        let op = Op::ALL.iter().map(|pair| pair.0).find(|&op| op as u8 == *byte).ok_or(Trap::Code(*byte))?;
        rest = after;
        match (op, &mut stack[..], after.split_first_chunk()) {
            (Op::Push, _, Some((&bytes, after))) => {
                stack.push(i16::from_le_bytes(bytes));
                rest = after;
            }
            (Op::Copy, &mut [.., top], _) => stack.push(top),
            (Op::Swap, [.., a, b], _) => std::mem::swap(a, b),
            (Op::Add | Op::Sub | Op::Mul | Op::Div, [.., a, b], _) => {
                *a = ARITHMETIC[op as usize & 3](*a, *b).ok_or(Trap::Arithmetic(op))?;
                stack.pop();
            }
            (Op::Jump, [.., top], Some((&[low, _], after))) => rest = if *top == 0 { after } else { &code[low.into()..] },
            (Op::Send, [_, ..], _) => {
                let value = stack.pop().unwrap();
                devices.iter_mut().for_each(|device| device.take(value));
            }
            _ => return Err(Trap::Empty { at }),
        }
    }
    Ok(())
}

fn main() {
    let squares = "push 5; again:; copy; copy; mul; send; push 1; sub; jump again;";
    for source in [squares, "push 1; push 0; div", "push -7; send; add", "push 99999", "halt"] {
        let mut devices: Vec<Box<dyn Device>> =
            vec![Box::new(Log::default()), Box::new(Fold("most", i16::MIN, Ord::max)), Box::new(Fold("sum", 0, |a, b| a + b))];
        if let Err(error) = assemble(source).and_then(|code| Ok(run(&code, &mut devices)?)) {
            print!("{error}; ");
        }
        let reports: Vec<_> = devices.into_iter().map(|device| [device.name(), device.close()].join("=")).collect();
        println!("{}", reports.join(" "));
    }
    println!("{}", run(&[0xfe], &mut []).unwrap_err());
}
