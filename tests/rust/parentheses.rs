//! Small trees over all operators get the parentheses that Rust needs, and no others.

use std::ops::Range;

use syn::visit_mut::{self, VisitMut};

use crate::canonical::{difference, words_of};
use crate::{check_each, runs_all, rust_of};

/// A form in LES and in Rust. Each `□` is an operand.
type Form = (String, String);

const BINARY: &str =
    "* / % + - << >> & ^ | == != < <= > >= && || = += -= *= /= %= &= |= ^= <<= >>= ..";
/// One operator of each level, and those that have rules of their own.
const LEVELS: &str = "* + << & ^ | == < && || = ..";

const OTHERS: &[(&str, &str)] = &[
    ("□ ... □", "□ ..= □"),
    ("□ .. _", "□ .."),
    (".. □", ".. □"),
    ("- □", "- □"),
    ("! □", "! □"),
    ("* □", "* □"),
    ("& □", "& □"),
    ("&mut(□)", "&mut □"),
    ("□ `as` T", "□ as T"),
    ("□.m", "□.m"),
    ("□.m()", "□.m()"),
    ("□(y)", "□(y)"),
    ("□[i]", "□[i]"),
    ("□!!", "□?"),
    ("□.await", "□.await"),
    ("p => □", "|p| □"),
    ("return □", "return □"),
    ("break □", "break □"),
];

/// Forms with no operand.
const LEAVES: &[(&str, &str)] = &[
    ("x", "x"),
    ("-1", "-1"),
    ("2.5", "2.5"),
    ("@..", ".."),
    ("return", "return"),
    ("continue", "continue"),
    ("S(f: 1)", "S { f: 1 }"),
    ("{ y }", "{ y }"),
    ("c ? y : z", "if c { y } else { z }"),
    ("match y { _ => z }", "match y { _ => z }"),
    ("#macro(m!(y))", "m!(y)"),
];

/// The places whose grammar is not that of any other operand.
const PLACES: &[(&str, &str)] = &[
    ("f(□)", "f(□)"),
    ("f({ #value(□) })", "f({ □ })"),
    ("if □ {}", "if □ {}"),
    ("if (let P = □) {}", "if let P = □ {}"),
    ("let P = □ else {}", "let P = □ else {};"),
    ("f(match v { _ => □ })", "f(match v { _ => □ })"),
];

fn forms(table: &[(&str, &str)]) -> Vec<Form> {
    table.iter().map(|&(les, rust)| (les.to_owned(), rust.to_owned())).collect()
}

/// Each way to leave one operand of a form open.
fn with_one_hole(operators: &str) -> Vec<Form> {
    let binary = operators.split(' ').map(|op| (format!("□ {op} □"), format!("□ {op} □")));
    let open = |text: &str, side| match side {
        0 => text.replacen('□', "■", 1).replace('□', "b").replace('■', "□"),
        _ => text.replacen('□', "a", 1),
    };
    let holes = |(les, rust): Form| {
        (0..les.matches('□').count()).map(move |side| (open(&les, side), open(&rust, side)))
    };
    binary.chain(forms(OTHERS)).flat_map(holes).collect()
}

/// Each of `inner` in each of `outer`, in parentheses.
fn nested(outer: &[Form], inner: &[Form]) -> Vec<Form> {
    let fill = |frame: &str, operand: &str| frame.replace('□', &format!("({operand})"));
    let pairs = outer.iter().flat_map(|outer| inner.iter().map(move |inner| (outer, inner)));
    pairs.map(|(outer, inner)| (fill(&outer.0, &inner.0), fill(&outer.1, &inner.1))).collect()
}

fn parenthesized_ranges(mut file: syn::File) -> Vec<Range<usize>> {
    struct Finder(Vec<Range<usize>>);
    impl VisitMut for Finder {
        fn visit_expr_paren_mut(&mut self, parens: &mut syn::ExprParen) {
            self.0.push(parens.paren_token.span.join().byte_range());
            visit_mut::visit_expr_paren_mut(self, parens);
        }
    }
    let mut finder = Finder(Vec::new());
    finder.visit_file_mut(&mut file);
    finder.0
}

/// Parentheses that syn can do without, but rustc or a reader cannot.
fn is_excused(before: &str, inside: &str, after: &str) -> bool {
    let is_lazy_before_else =
        after.trim_start().starts_with("else") && (inside.contains("&&") || inside.contains("||"));
    let is_open_ended = ["..", "return", "continue"].iter().any(|end| inside.ends_with(end));
    is_lazy_before_else
        || is_open_ended
        || before.ends_with("..=") && inside.starts_with('{')
        || inside.starts_with("return")
        || inside.starts_with("break")
}

fn check((les, rust): Form) -> Result<(), String> {
    proc_macro2::extra::invalidate_current_thread_spans();
    let expected = words_of(syn::parse_file(&format!("fn f() {{ {rust} }}")).unwrap());
    let output = rust_of(&format!("fn f() {{ {les} }};"));
    let shown = output.split_whitespace().collect::<Vec<_>>().join(" ");
    let parsed = syn::parse_file(&output).map_err(|error| format!("{shown}: {error}"))?;
    if difference(&expected, &words_of(parsed.clone())).is_some() {
        return Err(format!("{shown} is not {rust}"));
    }
    for Range { start, end } in parenthesized_ranges(parsed) {
        let without = [&output[..start], &output[start + 1..end - 1], &output[end..]].join(" ");
        if !is_excused(&output[..start], &output[start + 1..end - 1], &output[end..])
            && syn::parse_file(&without).is_ok_and(|file| words_of(file) == expected)
        {
            return Err(format!("{} is needless in {shown}", &output[start..end]));
        }
    }
    Ok(())
}

#[test]
fn every_operator_as_an_operand_of_every_other() {
    let all = with_one_hole(BINARY);
    let operands = [nested(&all, &forms(&LEAVES[..1])), forms(LEAVES)].concat();
    check_each(nested(&forms(&PLACES[..1]), &nested(&all, &operands)), check);
}

#[test]
fn three_levels_in_every_place() {
    let levels = with_one_hole(LEVELS);
    let shallow =
        nested(&forms(PLACES), &[forms(LEAVES), nested(&levels, &forms(LEAVES))].concat());
    let deep = nested(&forms(PLACES), &nested(&levels, &nested(&levels, &forms(LEAVES))));
    let step = if runs_all() { 1 } else { 37 };
    check_each(shallow.into_iter().chain(deep.into_iter().step_by(step)), check);
}
