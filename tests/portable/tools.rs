//! Compiling and running a program in each language.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use les_transpile::{Language, Target, Transpiler};

/// Whether an optional tool can be used. With `LES_TEST_ALL` set, it must be there.
pub(crate) fn has(tool: &str) -> bool {
    let found = Command::new(tool).arg("--version").output().is_ok();
    assert!(found || std::env::var_os("LES_TEST_ALL").is_none(), "`{tool}` is not installed");
    if !found {
        eprintln!("skipped what needs `{tool}`, which is not installed");
    }
    found
}

/// The `.les` files in a folder of `programs`.
pub(crate) fn programs(kind: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").join(kind);
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files.filter(|path| path.extension().unwrap() == "les").collect();
    assert!(!programs.is_empty());
    programs
}

pub(crate) fn targets() -> Vec<Target> {
    [Target::Rust, Target::C].into_iter().chain(has("mcs").then_some(Target::CSharp)).collect()
}

#[track_caller]
pub(crate) fn translate(source: &str, target: Target) -> String {
    match Transpiler::new().with_target(target).transpile_str(source) {
        Ok(output) => output.into_text(),
        Err(error) => panic!("as {target:?}: {error}"),
    }
}

#[track_caller]
pub(crate) fn translate_rust(source: &str, target: Target) -> String {
    match Transpiler::new().with_language(Language::Rust).with_target(target).transpile_str(source)
    {
        Ok(output) => output.into_text(),
        Err(error) => panic!("as {target:?}: {error}"),
    }
}

#[track_caller]
pub(crate) fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let said =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).concat();
    assert!(
        output.status.success(),
        "{command:?} failed:\n{}",
        said.chars().take(4000).collect::<String>()
    );
    output
}

pub(crate) const STRICT_C: [&str; 4] = ["-std=c11", "-pedantic", "-Wall", "-Werror"];

/// Builds `code` in `folder`, and gives the command that runs it. `c_flags` follow the strict ones.
pub(crate) fn build(code: &str, target: Target, folder: &Path, c_flags: &[&str]) -> Command {
    let (source, program) =
        (folder.join(format!("p.{}", target.extension())), folder.join("p.exe"));
    fs::write(&source, code).unwrap();
    match target {
        Target::Rust => {
            succeed(
                Command::new("rustc")
                    .args(["--edition=2024", "--cap-lints=allow", "-o"])
                    .args([&program, &source]),
            );
        }
        Target::C => {
            if has("clang") {
                let lenient = "-Wno-unknown-warning-option";
                succeed(
                    Command::new("clang")
                        .args(STRICT_C)
                        .args(c_flags)
                        .args([lenient, "-fsyntax-only"])
                        .arg(&source),
                );
            }
            // Not every C compiler comes with the sanitizers.
            let sanitizers = ["-fsanitize=undefined,address", "-fno-sanitize-recover"];
            let sanitizers =
                std::env::var_os("LES_TEST_ALL").map(|_| sanitizers).into_iter().flatten();
            succeed(
                Command::new("cc")
                    .args(STRICT_C)
                    .args(c_flags)
                    .args(sanitizers)
                    .arg("-o")
                    .args([&program, &source])
                    .arg("-lm"),
            );
        }
        _ => {
            succeed(
                Command::new("mcs")
                    .args(["-unsafe", "-codepage:utf8", "-warn:0"])
                    .arg(format!("-out:{}", program.display()))
                    .arg(&source),
            );
            let mut mono = Command::new("mono");
            mono.arg(program);
            return mono;
        }
    }
    Command::new(program)
}

/// Compiles C# with the .NET SDK too, if that is installed, and runs it.
#[track_caller]
pub(crate) fn assert_prints_under_dotnet(code: &str, expected: &str) {
    const PROJECT: &str = r#"<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
        <OutputType>Exe</OutputType><AllowUnsafeBlocks>true</AllowUnsafeBlocks>
        <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
        <UseAppHost>false</UseAppHost><NuGetAudit>false</NuGetAudit>
        <InvariantGlobalization>true</InvariantGlobalization>
    </PropertyGroup></Project>"#;
    if !has("dotnet") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.csproj"), PROJECT).unwrap();
    fs::write(folder.path().join("p.cs"), code).unwrap();
    let dotnet = |words: &[&str]| {
        let mut command = Command::new("dotnet");
        succeed(command.args(words).current_dir(&folder).env("DOTNET_CLI_TELEMETRY_OPTOUT", "1"))
    };
    dotnet(&["build", "--nologo", "-v:q", "--disable-build-servers", "-o", "out"]);
    let printed = String::from_utf8(dotnet(&["out/p.dll"]).stdout).unwrap();
    assert_eq!(printed, expected, "under dotnet");
}

pub(crate) fn run(source: &str, target: Target) -> Output {
    let folder = tempfile::tempdir().unwrap();
    build(&translate(source, target), target, folder.path(), &[]).output().unwrap()
}

#[track_caller]
pub(crate) fn assert_prints(source: &str, targets: &[Target], expected: &str) {
    for &target in targets {
        let output = run(source, target);
        assert!(
            output.status.success(),
            "as {target:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        let printed = String::from_utf8_lossy(&output.stdout);
        printed
            .lines()
            .zip(expected.lines())
            .for_each(|(ours, wanted)| assert_eq!(ours, wanted, "as {target:?}"));
        assert_eq!(printed, expected, "as {target:?}");
    }
}
