//! What std's macros become.

use crate::fmt::{self, Arguments, Debug, Write};
use crate::intrinsics;

pub fn print(arguments: Arguments<'_>) {
    let _ = fmt::write(&mut Stdout, arguments);
}

pub fn eprint(arguments: Arguments<'_>) {
    let _ = fmt::write(&mut Stderr, arguments);
}

pub fn format(arguments: Arguments<'_>) -> String {
    let mut text = String::new();
    if fmt::write(&mut text, arguments).is_err() {
        intrinsics::abort(
            "a formatting trait implementation returned an error when the underlying stream did not",
        );
    }
    text
}

pub fn panic(arguments: Arguments<'_>) -> ! {
    let _ = fmt::write(&mut PanicMessage, arguments);
    intrinsics::abort("")
}

/// The exit status of a `main` that gives a `Result`.
pub fn finish<E: Debug>(result: Result<(), E>) -> i32 {
    match result {
        Ok(()) => 0,
        Err(error) => {
            eprintln!("Error: {error:?}");
            1
        }
    }
}

/// `op` is `==` or `!=`.
pub fn assert_failed<A: Debug + ?Sized, B: Debug + ?Sized>(
    op: &str,
    left: &A,
    right: &B,
    message: Option<Arguments<'_>>,
) -> ! {
    sides_differ(op, &left, &right, message)
}

fn sides_differ(
    op: &str,
    left: &dyn Debug,
    right: &dyn Debug,
    message: Option<Arguments<'_>>,
) -> ! {
    match message {
        Some(message) => panic!(
            "assertion `left {op} right` failed: {message}\n  left: {left:?}\n right: {right:?}"
        ),
        None => panic!("assertion `left {op} right` failed\n  left: {left:?}\n right: {right:?}"),
    }
}

pub fn vec_of<T, const N: usize>(items: [T; N]) -> Vec<T> {
    let memory = intrinsics::allocate(N);
    intrinsics::copy(&items, memory);
    intrinsics::forget(items);
    Vec::from_memory(memory, N)
}

pub fn vec_repeat<T: Clone>(item: T, count: usize) -> Vec<T> {
    let mut items = Vec::with_capacity(count);
    items.resize(count, item);
    items
}

/// `text` is all that stands before the ` = `.
pub fn dbg<T: Debug>(text: &str, value: T) -> T {
    eprintln!("{text} = {value:#?}");
    value
}

struct Stdout;

impl Write for Stdout {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        intrinsics::write_stdout(text);
        Ok(())
    }
}

struct Stderr;

impl Write for Stderr {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        intrinsics::write_stderr(text);
        Ok(())
    }
}

struct PanicMessage;

impl Write for PanicMessage {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        intrinsics::write_panic(text);
        Ok(())
    }
}
