//! Random functions with handlers among their loops and jumps do what a plain interpreter says, and
//! give rustc nothing to warn of. All targets share one lowering, so comparing those cannot show this.

use std::fmt::Write;

use crate::programs::output_of;
use crate::rust_of;

/// The functions have a counter `n`, and give a `Result` of two numbers.
enum Statement {
    /// Raises and prints the counter.
    Tick,
    Block(Vec<Statement>),
    /// Runs if the counter is a multiple of the number.
    If(i32, Vec<Statement>),
    /// Of two rounds, with its depth among the loops.
    Loop(usize, Vec<Statement>),
    /// With the depth of the loop, and whether its label is written.
    Break(usize, bool),
    Continue(usize, bool),
    Return(Result<(), ()>),
    /// Passes an error on if the counter is a multiple of the number.
    Try(i32),
    Finally(Vec<Statement>),
    /// Also adds 1000 to an `Ok`.
    OnReturn(Vec<Statement>),
    OnError(Vec<Statement>),
}

/// Where a jump may go.
#[derive(Clone, Copy)]
struct Reach {
    /// The depths of the loops.
    loops: (usize, usize),
    may_return: bool,
}

fn block(random: &mut fastrand::Rng, depth: usize, reach: Reach) -> Vec<Statement> {
    let (first, next) = reach.loops;
    let mut statements = vec![Statement::Tick];
    for _ in 0..if depth == 0 { 0 } else { random.u8(1..4) } {
        let in_handler = Reach { loops: (next, next), ..reach };
        let statement = match random.u8(..9) {
            0 => Statement::Block(block(random, depth - 1, reach)),
            1 | 2 => Statement::Loop(
                next,
                block(random, depth - 1, Reach { loops: (first, next + 1), ..reach }),
            ),
            3 | 4 => Statement::Finally(block(
                random,
                depth / 3,
                Reach { may_return: false, ..in_handler },
            )),
            5 if reach.may_return => Statement::Try(random.i32(2..6)),
            6 if reach.may_return => {
                let body = block(random, depth / 3, in_handler);
                statements.push(if random.bool() {
                    Statement::OnReturn(body)
                } else {
                    Statement::OnError(body)
                });
                Statement::Try(random.i32(3..9))
            }
            _ => {
                let mut then = block(random, depth - 1, reach);
                let target =
                    (first < next).then(|| first + random.u8(..) as usize % (next - first));
                then.extend(match (target, random.u8(..3)) {
                    (Some(target), 0) => {
                        Some(Statement::Break(target, target + 1 < next || random.bool()))
                    }
                    (Some(target), 1) => {
                        Some(Statement::Continue(target, target + 1 < next || random.bool()))
                    }
                    _ => reach
                        .may_return
                        .then(|| Statement::Return(if random.bool() { Ok(()) } else { Err(()) })),
                });
                Statement::If(random.i32(2..5), then)
            }
        };
        statements.push(statement);
    }
    statements
}

fn text_of(statements: &[Statement]) -> String {
    let jump = |word: &str, depth: usize, is_labeled: bool| {
        if is_labeled { format!("{word} l{depth}") } else { word.to_owned() }
    };
    let each = statements.iter().map(|statement| match statement {
        Statement::Tick => "n += 1; print!(\"{n} \")".to_owned(),
        Statement::Block(body) => format!("{{ {} }}", text_of(body)),
        Statement::If(factor, body) => format!("if n % {factor} == 0 {{ {} }}", text_of(body)),
        Statement::Loop(depth, body) => match text_of(body) {
            body if body.contains(&format!(" l{depth};")) => {
                format!("l{depth}: (for _ in (0..2) {{ {body} }})")
            }
            body => format!("for _ in (0..2) {{ {body} }}"),
        },
        &Statement::Break(depth, is_labeled) => jump("break", depth, is_labeled),
        &Statement::Continue(depth, is_labeled) => jump("continue", depth, is_labeled),
        Statement::Return(result) => {
            format!("return {}(n)", if result.is_ok() { "Ok" } else { "Err" })
        }
        Statement::Try(factor) => format!("check(n, {factor})!!"),
        Statement::Finally(body) => format!("on_finally {{ {} }}", text_of(body)),
        Statement::OnReturn(body) => format!(
            "on_return r {{ r = r.map(x => x + 1000); print!(\"{{r:?}} \"); {} }}",
            text_of(body)
        ),
        Statement::OnError(body) => {
            format!("on_error e {{ print!(\"!{{e}} \"); {} }}", text_of(body))
        }
    });
    each.map(|text| text + "; ").collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Exit {
    End,
    Break(usize),
    Continue(usize),
    Return(Result<i32, i32>),
}

#[derive(Default)]
struct Machine {
    n: i32,
    printed: String,
}

impl Machine {
    fn run(&mut self, statements: &[Statement]) -> Exit {
        let Some((first, rest)) = statements.split_first() else { return Exit::End };
        let exit = match first {
            Statement::Finally(_) | Statement::OnReturn(_) | Statement::OnError(_) => {
                let exit = self.run(rest);
                return self.handle(first, exit);
            }
            Statement::Tick => {
                self.n += 1;
                write!(self.printed, "{} ", self.n).unwrap();
                Exit::End
            }
            Statement::Block(body) => self.run(body),
            Statement::If(factor, body) if self.n % factor == 0 => self.run(body),
            Statement::Loop(depth, body) => {
                let mut rounds = (0..2).map(|_| self.run(body));
                let exit = rounds.find(|&exit| exit != Exit::End && exit != Exit::Continue(*depth));
                exit.filter(|&exit| exit != Exit::Break(*depth)).unwrap_or(Exit::End)
            }
            &Statement::Break(depth, _) => Exit::Break(depth),
            &Statement::Continue(depth, _) => Exit::Continue(depth),
            Statement::Return(result) => Exit::Return(result.map(|()| self.n).map_err(|()| self.n)),
            Statement::Try(factor) if self.n % factor == 0 => Exit::Return(Err(-self.n)),
            Statement::If(..) | Statement::Try(_) => Exit::End,
        };
        if exit == Exit::End { self.run(rest) } else { exit }
    }

    fn handle(&mut self, handler: &Statement, mut exit: Exit) -> Exit {
        let body = match (handler, &mut exit) {
            (Statement::Finally(body), _) => body,
            (Statement::OnReturn(body), Exit::Return(result)) => {
                *result = result.map(|x| x + 1000);
                write!(self.printed, "{result:?} ").unwrap();
                body
            }
            (Statement::OnError(body), Exit::Return(Err(error))) => {
                write!(self.printed, "!{error} ").unwrap();
                body
            }
            _ => return exit,
        };
        Some(self.run(body)).filter(|&own| own != Exit::End).unwrap_or(exit)
    }
}

#[test]
fn handlers_run_when_an_interpreter_says_so() {
    let mut les = "type Outcome = Result!(i32, i32);
        fn check(n: i32, factor: i32) -> Result!(u8, i16) { if n % factor == 0 { Err(-n -> i16) } else { Ok(0) } };\n".to_owned();
    let (mut calls, mut expected) = (String::new(), String::new());
    for seed in 0..if crate::runs_all() { 400 } else { 60 } {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut body = block(&mut random, 3, Reach { loops: (0, 0), may_return: true });
        let (result, end) = (
            ["Outcome", "Result!(i32, i32)"][seed as usize % 2],
            ["Ok(n)", "return Ok(n)"][seed as usize / 2 % 2],
        );
        writeln!(les, "fn f{seed}(n: i32) -> {result} {{ {}{end} }};", text_of(&body)).unwrap();
        write!(calls, "for n in (0..6) {{ println!(\"f{seed} {{:?}}\", f{seed}(n)) }}; ").unwrap();
        body.push(Statement::Return(Ok(())));
        for n in 0..6 {
            let mut machine = Machine { n, ..Machine::default() };
            let Exit::Return(result) = machine.run(&body) else {
                panic!("f{seed} does not return")
            };
            writeln!(expected, "{}f{seed} {result:?}", machine.printed).unwrap();
        }
    }
    let rust = rust_of(&format!("{les}fn main() {{ {calls} }};"));
    let printed = output_of(&rust, "2024").unwrap_or_else(|said| panic!("{said}"));
    printed.lines().zip(expected.lines()).for_each(|(ours, wanted)| assert_eq!(ours, wanted));
    assert_eq!(printed.len(), expected.len());
}
