//! The `les` command.

fn main() -> std::process::ExitCode {
    les_transpile::cli::main()
}
