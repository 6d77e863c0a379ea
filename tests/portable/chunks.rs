//! A large file is translated in chunks, and gives the same text as it would whole.

use std::fs;

use les_transpile::{Target, Transpiler};

use crate::tools::{self, assert_prints, targets, translate};

/// Enough items before a program that it is cut, each number at another place.
const PADDINGS: std::ops::Range<usize> = 150..161;

fn programs(kind: &str) -> impl Iterator<Item = String> {
    tools::programs(kind).into_iter().map(|path| fs::read_to_string(path).unwrap())
}

/// Items that leave no text.
fn aliases(count: usize) -> String {
    (0..count).map(|n| format!("type Pad{n} = i32; ")).collect()
}

const MIXED: &str = "fn a()::int /* one */ { b() + c(&[1, 2]) }; // two
    fn b()::int { d(); 1 };
    fn c(xs: &[int])::int { xs[1.._][0] };
    fn d() { print!(\"d\"); };
    fn e()::int { struct P { x::int }; fn inner()::int { 7 }; P(x: inner()).x };
    const K::int = { fn idle() {}; 3 };
    fn main() { println!(\" {}\", a() + b() * e() + K); };";

#[test]
fn where_a_file_is_cut_changes_nothing() {
    let cut_anywhere = MIXED.replace("{ fn idle() {}; 3 }", "3");
    for source in programs("portable").chain([MIXED.into(), cut_anywhere]) {
        for target in [Target::C, Target::CSharp] {
            let whole = translate(&format!("{}\n{source}", aliases(1)), target);
            for count in PADDINGS {
                assert_eq!(translate(&format!("{}\n{source}", aliases(count)), target), whole);
            }
        }
    }
    assert_prints(&(aliases(157) + MIXED), &targets(), "dd 13\n");
}

#[test]
fn nor_does_it_under_lemps_prelude() {
    for source in programs("csharp") {
        let padded = |count| {
            let source = "#rawText(\"pad\"); ".repeat(count) + "\n" + &source;
            translate(&source, Target::CSharp).replace("pad\n", "")
        };
        let whole = padded(1);
        PADDINGS.for_each(|count| assert_eq!(padded(count), whole));
    }
}

#[test]
fn messages_are_the_same_too() {
    for faults in [
        "fn f() { 1 + true; }; fn g() { missing(); };",
        "fn f() { 1 + true; }; fn g(x::Missing) {};",
        "fn f()::int { var x::int; x };",
        "fn f() { 1 + true; }; fn g() { if; };",
    ] {
        let said = |count| {
            let source = format!("{}\n{faults}", aliases(count));
            Transpiler::new().with_target(Target::C).transpile_str(&source).unwrap_err().to_string()
        };
        PADDINGS.for_each(|count| assert_eq!(said(count), said(1)));
    }
}

#[test]
fn the_names_of_arrays_and_slices_meet_no_others() {
    let source = "struct Slice { n::int }; struct i8 { n::int }; struct Array2_u8 { n::int };
        impl Slice { fn u8(xs: &[u8])::usize { xs.len() }; };
        fn main() {
            var Array2_u8 = [[1u8, 2u8]]; var others = [Array2_u8(n: 3)];
            var a = [i8(n: 4)]; var b = [5i8];
            println!(\"{} {} {}\", Slice::u8(&Array2_u8[0]), others[0].n, a[0].n);
        };";
    assert_prints(source, &[Target::C], "2 3 4\n");
}
