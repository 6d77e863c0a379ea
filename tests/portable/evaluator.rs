//! The evaluator's limits and faults, and what it does with code that rustc would refuse.

use les_core::{Limit, Limits};
use les_transpile::Message;
use les_transpile::internal::evaluate;

/// The one message that a program ends with.
#[track_caller]
fn fault(source: &str) -> Message {
    let limits = Limits::default().with(Limit::Steps, 2_000_000).with(Limit::Memory, 8 << 20);
    let mut messages = evaluate(
        "p.rs",
        source,
        &limits.with(Limit::CallDepth, 5_000).with(Limit::Instances, 3_000),
    )
    .messages;
    assert_eq!(messages.len(), 1, "{messages:#?}");
    messages.remove(0)
}

fn lines(message: &Message) -> Vec<usize> {
    message
        .place()
        .into_iter()
        .chain(message.labels().map(|(place, _)| place))
        .map(|it| it.line())
        .collect()
}

#[test]
fn an_endless_loop_is_named_with_the_calls_that_led_to_it() {
    let message = fault(
        "fn spin() {\nlet mut v = vec![1];\nloop {\nv.reverse();\n}\n}\nfn main() {\nspin();\n}",
    );
    assert_eq!(message.text(), "this loop runs for too long: the steps limit is 2000000");
    assert_eq!(lines(&message), [3, 8]);
}

#[test]
fn a_panic_in_the_library_is_placed_in_the_users_code() {
    let message = fault(
        "fn first(v: &[u8]) -> u8 {\n*v.iter().max().unwrap()\n}\nfn main() {\nfirst(&[]);\n}",
    );
    assert_eq!(message.text(), "this code panicked: called `Option::unwrap()` on a `None` value");
    assert_eq!(lines(&message), [2, 5]);
}

#[test]
fn each_runaway_ends_with_its_reason() {
    for (source, reason) in [
        (
            "fn main() { let mut s = String::from(\"x\"); loop { s = s.repeat(2); } }",
            "memory limit",
        ),
        ("fn main() { let a = [0u8; 1 << 40]; println!(\"{}\", a[1]); }", "memory limit"),
        ("fn main() { Vec::<u128>::with_capacity(usize::MAX / 64); }", "memory limit"),
        ("fn down(n: u64) -> u64 { down(n + 1) + 1 } fn main() { down(0); }", "call-depth limit"),
        ("fn f(n: u8) { if n > 0 { f(n - 1); f(n - 1) } } fn main() { f(200); }", "steps limit"),
        ("fn main() { loop { println!(); } }", "steps limit"),
        ("fn main() { (0u64..).map(|n| n % 2).max(); }", "steps limit"),
        ("fn f<T>(t: &T) { f(&(t, t)) } fn main() { f(&1); }", "grow without end"),
        (
            "fn f<T>(t: &T, n: u8) { if n > 0 { f(&(t,), n - 1); f(&[t], n - 1) } } fn main() { f(&1, 30); }",
            "instances limit",
        ),
        ("struct S(u8, Option<S>); fn main() { let _s = S(1, None); }", "holds itself"),
        ("const A: u8 = B; const B: u8 = A; fn main() { println!(\"{A}\"); }", "depends on itself"),
        ("fn main() { let x: u8; if 1 > 2 { x = 1; } println!(\"{x}\"); }", "may have no value"),
    ] {
        let message = fault(source);
        assert!(
            message.text().contains(reason) && message.place().is_some(),
            "{source}\n{message}"
        );
    }
}

#[test]
fn overflow_is_a_panic_in_every_width() {
    for ty in ["i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64", "u128"] {
        let mut faults = vec![
            ("max + one", "add with overflow"),
            ("min - one", "subtract with overflow"),
            ("max * (one + one)", "multiply with overflow"),
            ("one << bits", "shift left with overflow"),
            ("one >> bits", "shift right with overflow"),
            ("one / (one - one)", "divide by zero"),
        ];
        if ty.starts_with('i') {
            faults.extend([
                ("-min", "negate with"),
                ("min / -one", "divide with"),
                ("min % -one", "remainder with"),
            ]);
        }
        for (code, reason) in faults {
            let message = fault(&format!(
                "fn main() {{ let (min, max, one, bits) = ({ty}::MIN, {ty}::MAX, 1{ty}, {ty}::BITS); println!(\"{{}}\", {code}); }}"
            ));
            assert!(message.text().contains(reason), "{ty}: {code}: {message}");
        }
    }
}

#[test]
fn what_a_borrow_checker_would_refuse_gives_a_value_or_a_message() {
    let dropped_twice = fault("fn main() { let s = vec![1]; drop(s); drop(s); }");
    assert_eq!(dropped_twice.text(), "this code uses a value that was moved or dropped");
    for source in [
        "fn f() -> &'static [u64; 2] { let a = [7, 8]; &a } fn main() { let r = f(); println!(\"{r:?} {r:?}\"); }",
        "fn f() -> &'static fn(u8) { let g: fn(u8) = |_| (); &g } fn main() { let g = f(); format!(\"{:?}\", [1.5]); g(1); }",
        "fn main() { let mut v = vec![String::from(\"a\")]; let r = &v[0]; v = vec![]; let w = vec![u64::MAX; 3]; println!(\"{r} {w:?}\"); }",
        "fn main() { let mut v = vec![0u64; 512]; let r = &mut v[..]; drop(v); fn f(r: &mut [u64]) { let a = [1; 400]; r.fill(a[0] << 63); } f(r); }",
    ] {
        les_tests::claims::evaluates(source);
    }
}
