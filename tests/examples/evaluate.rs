//! Runs the `main` of each Rust file on the evaluator: `cargo run -p les-tests --example evaluate FILE…`.

use std::process::ExitCode;

use les_core::Limits;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for name in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&name).unwrap_or_else(|why| panic!("{name}: {why}"));
        let evaluation = les_transpile::internal::evaluate(&name, &text, &Limits::default());
        print!("{}", evaluation.out);
        eprint!("{}", evaluation.error);
        for message in evaluation.messages {
            eprintln!("{message}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
