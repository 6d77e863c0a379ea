//! The `les` command.

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: les_transpile::cli::Allocator = les_transpile::cli::Allocator;

fn main() -> std::process::ExitCode {
    les_transpile::cli::main()
}
