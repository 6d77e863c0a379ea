//! Every standard macro, called with whatever arguments.

use les_transpile::{Input, Limit, Syntax, Transpiler};

/// Code with a `_` for each place where more code goes.
const SHAPES: &str = r#"x ¦ X ¦ 0 ¦ -1 ¦ 2 ¦ 5u8 ¦ 170141183460469231731687303715884105727 ¦ 1.5 ¦ "" ¦ "é{}" ¦ 'c'
    ¦ true ¦ $x ¦ $(..xs) ¦ $(...) ¦ # ¦ Self ¦ () ¦ {} ¦ #splice() ¦ #splice(_, _) ¦ f(_) ¦ (_)(_, _) ¦ (_; _) ¦ {_} ¦ {_; _}
    ¦ [_, _,] ¦ ((_) => (_)) ¦ ((_) = (_)) ¦ ((_): (_)) ¦ ((_)..(_)) ¦ ((_) << (_)) ¦ ((_) % (_)) ¦ ((_) |> (_)) ¦ (_).m(_)
    ¦ a::b(_) ¦ (_)!(_) ¦ (^(_)) ¦ (@[_] _) ¦ (/* c */ _) ¦ (@[hygienic] define (_) {_}) ¦ (define f($x) {_})
    ¦ (unroll (_) in (_) {_}) ¦ (struct S!(_) {_}) ¦ (struct S(_)) ¦ (enum E {_; _}) ¦ (let (_) = (_)) ¦ (#snippet x = (_))"#;

struct Generator {
    state: u64,
    shapes: Vec<String>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn code(&mut self, depth: usize, names: &[&str]) -> String {
        let shape = match self.below(3) {
            0 if depth > 0 => {
                let arguments = vec!["_"; self.below(4)].join(", ");
                format!(
                    "@`{}`({arguments})",
                    names[self.below(names.len())].replace('_', "\\u005f")
                )
            }
            _ => {
                let index = self.below(if depth == 0 { 20 } else { self.shapes.len() });
                self.shapes[index].clone()
            }
        };
        let mut pieces = shape.split('_');
        let first = pieces.next().unwrap().to_owned();
        pieces.fold(first, |text, piece| text + &self.code(depth - 1, names) + piece)
    }
}

#[test]
fn no_call_panics_and_each_error_has_a_place() {
    let headings =
        include_str!("../../docs/macros.md").lines().filter_map(|it| it.strip_prefix("### "));
    let names: Vec<_> =
        headings.map(|it| it.trim_matches('`')).filter(|it| !it.contains("File")).collect();
    let shapes = SHAPES.split('¦').map(|shape| shape.trim().to_owned()).collect();
    let mut generator = Generator { state: 1, shapes };
    let transpiler = Transpiler::new()
        .with_limit(Limit::ExpansionSize, 5000)
        .with_limit(Limit::ExpansionDepth, 30);
    let (rounds, mut expanded) =
        (if std::env::var_os("LES_TEST_ALL").is_some() { 50_000 } else { 5000 }, 0);
    for _ in 0..rounds {
        let source = format!("{}; {};", generator.code(3, &names), generator.code(3, &names));
        let run = || transpiler.expand(Input::text(&source), Syntax::Les2);
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).expect(&source) {
            Ok(_) => expanded += 1,
            Err(error) => {
                assert!(error.messages().iter().all(|it| it.place().is_some()), "{source}\n{error}")
            }
        }
    }
    assert!(expanded > rounds / 10, "{expanded}");
}
