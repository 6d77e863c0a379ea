//! The fuzzers' claims, on seeded inputs and on the inputs with which the fuzzers once broke them.

use fastrand::Rng;
use les_core::{Arena, Comment, Placement, Syntax};
use les_tests::{claims, trees};

use crate::cases::{FILES, inputs};

const PROGRAMS: [&str; 4] = [
    include_str!("../programs/portable/control.les"),
    include_str!("../programs/portable/numerics.les"),
    include_str!("../programs/rust/calculator.les"),
    include_str!("../programs/rust/generated.les"),
];

/// `text` with a stretch of it replaced by one from `donor`.
fn spliced(text: &str, donor: &str, rng: &mut Rng) -> Vec<u8> {
    let mut stretch = |text: &str| {
        let start = rng.usize(..=text.len());
        start..(start + rng.usize(..8)).min(text.len())
    };
    let mut bytes = text.as_bytes().to_vec();
    bytes.splice(stretch(text), donor.as_bytes()[stretch(donor)].iter().copied());
    bytes
}

/// `text` with comments put in beside some of its spaces and brackets.
fn commented(text: &str, rng: &mut Rng) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        out.push(c);
        if " \n([{,;)]}".contains(c) && rng.usize(..text.len().min(150)) < 3 {
            let forms = [
                format!("/* c{at} */"),
                format!(" // c{at}\n"),
                format!("\n// c{at}\n\n"),
                format!("/* c{at}\n d */"),
            ];
            out.push_str(&rng.choice(forms).unwrap());
        }
    }
    out
}

#[test]
fn arbitrary_trees_survive_every_printer() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1500 {
        let (arena, bytes): (_, Vec<_>) = (Arena::new(), (0..300).map(|_| rng.u8(..)).collect());
        claims::survive_printing(&trees::from_bytes(&arena.builder(), &bytes));
    }
}

#[test]
fn damaged_texts_are_read_or_refused() {
    let mut rng = Rng::with_seed(2);
    for (syntax, file) in FILES {
        let inputs = inputs(file);
        for _ in 0..2000 {
            let [text, donor] = [(); 2].map(|()| rng.choice(&inputs).unwrap());
            claims::reads(&spliced(text, donor, &mut rng), syntax);
        }
    }
}

#[test]
fn formatting_loses_no_comment() {
    let mut rng = Rng::with_seed(3);
    for (syntax, file) in &FILES[..2] {
        for input in inputs(file) {
            claims::formats(&input, *syntax);
            (0..3).for_each(|_| claims::formats(&commented(&input, &mut rng), *syntax));
        }
    }
    for program in PROGRAMS {
        (0..10).for_each(|_| claims::formats(&commented(program, &mut rng), Syntax::Les2));
    }
}

#[test]
fn damaged_programs_are_translated_or_refused() {
    let mut rng = Rng::with_seed(4);
    for program in PROGRAMS {
        for _ in 0..60 {
            claims::transpiles(&String::from_utf8_lossy(&spliced(program, program, &mut rng)));
        }
        claims::transpiles(&commented(program, &mut rng));
    }
}

#[test]
fn what_the_fuzzers_found_stays_mended() {
    for input in inputs(include_str!("../cases/fuzzed.jsonl")) {
        for syntax in [Syntax::Les2, Syntax::Les3, Syntax::Sexpr, Syntax::Gura, Syntax::Json] {
            claims::reads(input.as_bytes(), syntax);
        }
        claims::formats(&input, Syntax::Les2);
        claims::formats(&input, Syntax::Les3);
        claims::transpiles(&input);
    }
}

#[test]
fn a_comment_does_not_run_into_the_operator_before_it() {
    let arena = Arena::new();
    let b = arena.builder();
    let base = b.with_comments(b.id("a"), &[Comment::block("", Placement::Before)]);
    claims::survive_printing(&[b.call(b.id("'-"), &[b.call(b.id("'**"), &[base, b.id("n")])])]);
}
