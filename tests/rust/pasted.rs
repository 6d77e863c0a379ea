//! Statements of real crates are pasted into LES, and the hints are taken until none is left. Each
//! must end as the same Rust, or with a message that claims no mend.

use std::fs;
use std::path::PathBuf;

use les_transpile::{Message, Transpiler};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Stmt, parse_quote};

use crate::canonical::{difference, words_of};
use crate::round_trip::rust_files;

/// Longer statements are left out; those inside them are still taken.
const LONGEST: usize = 1200;
const MOST_HINTS: usize = 200;

/// `les` after all its hints, and its Rust if nothing more is said about it.
pub(crate) fn take_hints(mut les: String) -> Result<(String, Result<String, Message>), String> {
    for _ in 0..MOST_HINTS {
        let result = Transpiler::new().transpile_str(&les);
        let messages = match &result {
            Ok(output) => output.warnings(),
            Err(error) => error.messages(),
        };
        let Some(first) = messages.first() else {
            return Ok((les, Ok(result.unwrap().into_text())));
        };
        let Some(hint) = messages.iter().find(|message| message.edits().next().is_some()) else {
            return Ok((les, Err(first.clone())));
        };
        for (place, new) in hint.edits().collect::<Vec<_>>().into_iter().rev() {
            les.replace_range(place.bytes(), new);
        }
    }
    Err(format!("  the hints never end: {les}"))
}

enum Outcome {
    Same,
    Refused(String),
    Wrong(String),
}

fn paste(statement: &str) -> Option<Outcome> {
    let text = format!("fn main() {{\n{statement}\n}}");
    let expected = syn::parse_file(&text).ok()?;
    let (les, rust) = match take_hints(text) {
        Ok((les, Ok(rust))) => (les, rust),
        Ok((les, Err(message))) => return Some(Outcome::Refused(format!("{les}\n{message}"))),
        Err(fault) => return Some(Outcome::Wrong(fault)),
    };
    let fault = match syn::parse_file(&rust) {
        Ok(found) => difference(&loose_words(expected), &loose_words(found)),
        Err(error) => Some(format!("  not Rust: {error}")),
    };
    Some(fault.map_or(Outcome::Same, |fault| Outcome::Wrong(format!("{les}\n{fault}"))))
}

fn loose_words(mut file: syn::File) -> Vec<String> {
    Loose.visit_file_mut(&mut file);
    words_of(file).iter().map(|word| word.trim_start_matches("r#").to_owned()).collect()
}

/// Leaves aside what the phrase book says that LES decides itself: `mut` on a variable, a block's last
/// `;` unless it drops the value of a closure, braces around an arm, `x` for `x: x`, and where
/// doc comments stand.
struct Loose;

impl VisitMut for Loose {
    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        local.attrs.retain(|it| it.meta.to_token_stream().to_string() != "allow (unused_mut)");
        let pattern = match &mut local.pat {
            syn::Pat::Type(typed) => &mut *typed.pat,
            pattern => pattern,
        };
        if let syn::Pat::Ident(name @ syn::PatIdent { by_ref: None, .. }) = pattern {
            name.mutability = None;
        }
        visit_mut::visit_local_mut(self, local);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        block.stmts.retain(|it| !matches!(it.to_token_stream().to_string().as_str(), ";"));
        block.stmts.pop_if(|it| matches!(it.to_token_stream().to_string().as_str(), "()" | "() ;"));
        visit_mut::visit_block_mut(self, block);
        for statement in &mut block.stmts {
            match statement {
                Stmt::Expr(_, semicolon) => *semicolon = Some(Default::default()),
                Stmt::Macro(call) => call.semi_token = Some(Default::default()),
                _ => {}
            }
        }
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<syn::Attribute>) {
        attributes.retain(|attribute| !attribute.path().is_ident("doc"));
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        bound.paren_token = None;
        visit_mut::visit_trait_bound_mut(self, bound);
    }

    fn visit_item_macro_mut(&mut self, item: &mut syn::ItemMacro) {
        item.semi_token = None;
        visit_mut::visit_item_macro_mut(self, item);
    }

    fn visit_angle_bracketed_generic_arguments_mut(
        &mut self,
        list: &mut syn::AngleBracketedGenericArguments,
    ) {
        list.colon2_token = Some(Default::default());
        visit_mut::visit_angle_bracketed_generic_arguments_mut(self, list);
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        if !matches!(&*arm.body, Expr::Block(block) if block.label.is_none()) {
            let body = &arm.body;
            arm.body = parse_quote!({ #body });
        }
        visit_mut::visit_arm_mut(self, arm);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Closure(closure) => mark_dropped_values(&mut closure.body, false),
            Expr::While(syn::ExprWhile { label, cond, body, .. })
                if cond.to_token_stream().to_string() == "true" =>
            {
                *expr = parse_quote!(#label loop #body);
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        field.colon_token = Some(Default::default());
        visit_mut::visit_field_value_mut(self, field);
    }

    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        field.colon_token = Some(Default::default());
        visit_mut::visit_field_pat_mut(self, field);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let tokens = &call.tokens;
        if let Ok(mut list) = syn::parse2::<Expr>(quote::quote!([#tokens])) {
            self.visit_expr_mut(&mut list);
            let Some(proc_macro2::TokenTree::Group(inner)) =
                list.into_token_stream().into_iter().next()
            else {
                return;
            };
            call.tokens = inner.stream();
        }
        // To a macro, its brackets are all the same.
        call.delimiter = syn::MacroDelimiter::Paren(Default::default());
    }
}

/// Marks each call that would be the value of `expr` but for a `;`, which `is_dropped` may have seen.
fn mark_dropped_values(expr: &mut Expr, is_dropped: bool) {
    let in_block = |block: &mut Block| {
        if let Some(Stmt::Expr(last, semicolon)) = block.stmts.last_mut() {
            mark_dropped_values(last, is_dropped || semicolon.is_some());
        }
    };
    match expr {
        Expr::Call(_) | Expr::MethodCall(_) if is_dropped => *expr = parse_quote!(dropped(#expr)),
        Expr::Block(e) => in_block(&mut e.block),
        Expr::Unsafe(e) => in_block(&mut e.block),
        Expr::Match(e) => {
            e.arms.iter_mut().for_each(|arm| mark_dropped_values(&mut arm.body, is_dropped))
        }
        Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, otherwise)), .. }) => {
            in_block(then_branch);
            mark_dropped_values(otherwise, is_dropped);
        }
        _ => {}
    }
}

/// The text of each statement and item of a file.
struct Statements<'t> {
    text: &'t str,
    found: Vec<&'t str>,
}

impl Statements<'_> {
    fn take(&mut self, node: &impl Spanned) {
        let text = &self.text[node.span().byte_range()];
        // Alone, a jump would lack the loop that its label names.
        let lacks_label = ["break '", "continue '"]
            .iter()
            .flat_map(|jump| text.split(jump).skip(1))
            .any(|rest| {
                let label = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                !text.contains(&format!("'{label}:"))
            });
        self.found.extend((text.len() <= LONGEST && !lacks_label).then_some(text));
    }
}

impl VisitMut for Statements<'_> {
    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        if !matches!(statement, Stmt::Item(_)) {
            self.take(statement);
        }
        visit_mut::visit_stmt_mut(self, statement);
    }

    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        self.take(item);
        visit_mut::visit_item_mut(self, item);
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        self.take(item);
        visit_mut::visit_impl_item_fn_mut(self, item);
    }
}

#[derive(Default)]
struct Tally {
    same: usize,
    refused: Vec<String>,
    wrong: Vec<String>,
}

/// Takes at most `most` statements from each file, so that no table of constants outweighs the rest.
fn tally(files: &[PathBuf], most: usize) -> Tally {
    let mut tally = Tally::default();
    for path in files {
        let Some(text) = fs::read_to_string(path).ok().filter(|text| text.len() < 200_000) else {
            continue;
        };
        // As rustc does.
        let text = text.replace("\r\n", "\n");
        // syn would count its offsets from behind these.
        let is_plain = !text.starts_with('\u{feff}') && !text.starts_with("#!/");
        let Some(mut file) = syn::parse_file(&text).ok().filter(|_| is_plain) else { continue };
        let mut statements = Statements { text: &text, found: Vec::new() };
        statements.visit_file_mut(&mut file);
        for statement in
            statements.found.iter().step_by(statements.found.len().div_ceil(most).max(1))
        {
            let report = |fault| format!("== {}\n{statement}\n--\n{fault}", path.display());
            match paste(statement) {
                Some(Outcome::Same) => tally.same += 1,
                Some(Outcome::Refused(message)) => tally.refused.push(report(message)),
                Some(Outcome::Wrong(fault)) => tally.wrong.push(report(fault)),
                None => {}
            }
        }
        proc_macro2::extra::invalidate_current_thread_spans();
    }
    tally
}

#[test]
fn statements_of_real_crates_are_mended_into_the_same_rust() {
    let (paths, _) = rust_files();
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(move || tally(&paths, 80));
    let Tally { same, refused, wrong } = thread.unwrap().join().unwrap();
    println!("{}", refused.join("\n"));
    println!("{same} are the same, {} are refused, {} are wrong", refused.len(), wrong.len());
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(same > 2000 && refused.len() * 50 < same, "too few are mended");
}

#[test]
fn what_les_reads_otherwise_is_mended() {
    crate::check_each(include_str!("pasted.txt").lines(), |rust| match paste(rust) {
        Some(Outcome::Same) => Ok(()),
        Some(Outcome::Wrong(fault) | Outcome::Refused(fault)) => Err(format!("== {rust}\n{fault}")),
        None => Err(format!("{rust} is no Rust")),
    });
}

/// A slip often stands beside a plain typing error.
#[test]
fn mangled_statements_cause_no_panic_and_no_endless_hints() {
    const PIECES: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "<", ">", "|", "&", "!", "?", "::", ":", ",", ";", "..", "=",
        "'", "\"", "'a", "#", "@", "$", "mut ", "if ", "as ", "é", "\n", "r#", "-", ".", "1",
        "pub ", "where ", "=>", "->", "//", "\\",
    ];
    let lines: Vec<_> =
        include_str!("pasted.txt").lines().chain(include_str!("odd_corners.txt").lines()).collect();
    crate::check_each(0..if crate::runs_all() { 40_000 } else { 3_000 }, |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = random.choice(&lines).unwrap().to_string();
        for _ in 0..random.u8(1..3) {
            let places: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let first = random.usize(..places.len());
            let last = (first + random.usize(..3)).min(places.len() - 1);
            text.replace_range(
                places[first]..places[last],
                if random.bool() { "" } else { random.choice(PIECES).unwrap() },
            );
        }
        let text = if random.bool() { format!("fn main() {{\n{text}\n}}") } else { text };
        match std::panic::catch_unwind(|| take_hints(text.clone())) {
            Ok(outcome) => outcome.map(drop).map_err(|_| format!("the hints never end for {text}")),
            Err(_) => Err(format!("a panic for {text}")),
        }
    });
}
