//! How each target is compiled and started.

use std::borrow::Cow;
use std::env::{self, consts::EXE_SUFFIX};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use les_core::{Diagnostic, Span};

use super::mirror;
use crate::drivers::cli::args::BuildArgs;
use crate::drivers::cli::{errors, input};
use crate::message::io_error;
use crate::pipeline::Target;

/// Builds for whichever .NET the installed SDK belongs to.
const DOTNET_PROJECT: &str = r#"<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
    <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
  </PropertyGroup>
</Project>
"#;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Rustc,
    Cc,
    Mono,
    Dotnet,
}

pub(super) struct Toolchain<'a> {
    kind: Kind,
    args: &'a BuildArgs,
    folder: PathBuf,
    /// The file that holds the generated code.
    source: PathBuf,
}

impl<'a> Toolchain<'a> {
    pub(super) fn new(args: &'a BuildArgs, folder: &Path, code: &str) -> Result<Self, Diagnostic> {
        let kind = match args.to {
            Target::Rust => Kind::Rustc,
            Target::C => Kind::Cc,
            Target::CSharp if !is_installed("mcs") && is_installed("dotnet") => Kind::Dotnet,
            Target::CSharp => Kind::Mono,
            #[allow(unreachable_patterns, reason = "a target need not have a compiler")]
            _ => {
                return Err(Diagnostic::error(
                    Span::NONE,
                    "`les run` knows no compiler for this target",
                ));
            }
        };
        let may_read_files =
            kind == Kind::Rustc && (code.contains("mod ") || code.contains("include"));
        let likeness = may_read_files
            .then(|| mirror::of(folder_of(&args.file), &folder.join("files")).ok())
            .flatten();
        let source = match (likeness, folder.file_name()) {
            // No file of the user's has that name.
            (Some(likeness), Some(unique)) => likeness.join(unique),
            _ => folder.join("program").with_extension(args.to.extension()),
        };
        Ok(Toolchain { kind, args, folder: folder.to_owned(), source })
    }

    /// What the compiler's messages call the generated code.
    pub(super) fn source_name(&self) -> String {
        match self.kind {
            Kind::Rustc => input(&self.args.file).name().replace('=', "_"),
            _ => format!("program.{}", self.args.to.extension()),
        }
    }

    /// What the compiler expects to find in the folder.
    pub(super) fn files<'t>(&self, code: &'t str) -> Vec<(PathBuf, Cow<'t, str>)> {
        let mut files = vec![(self.source.clone(), code.into())];
        if self.kind == Kind::Dotnet {
            files.push((self.folder.join("program.csproj"), DOTNET_PROJECT.into()));
        }
        files
    }

    /// The compiler runs in the user's working directory, where rustup looks for its settings.
    pub(super) fn compiler(&self) -> Command {
        let source = &self.source;
        let optimise = |flag| self.args.release.then_some(flag);
        let mut command;
        match self.kind {
            Kind::Rustc => {
                command = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
                command.args([
                    "--error-format=json",
                    "--crate-name=program",
                    "--edition",
                    self.args.of_crate.edition.year(),
                ]);
                command.args(self.args.of_crate.cfg.iter().flat_map(|option| ["--cfg", option]));
                let beside = (source.parent(), self.args.file.parent().unwrap_or("".as_ref()));
                // Of two prefixes that fit, the later counts.
                for (real, shown) in [beside, (Some(source), self.source_name().as_ref())] {
                    let mut rule = real.unwrap_or(source).as_os_str().to_owned();
                    // rustc cuts the rule at its last `=`.
                    rule.push(format!("={}", shown.to_string_lossy().replace('=', "_")));
                    command.arg("--remap-path-prefix").arg(rule);
                }
                command.args(optimise("-O"));
                command.arg(source).arg("-o").arg(self.executable());
            }
            Kind::Cc => {
                let cc = env::var("CC").unwrap_or_default();
                let mut words = cc.split_whitespace();
                command = Command::new(words.next().unwrap_or("cc"));
                command.args(words).args(["-std=c11", "-I"]).arg(folder_of(&self.args.file));
                command
                    .args(optimise("-O2"))
                    .arg(source)
                    .arg("-o")
                    .arg(self.executable())
                    .arg("-lm");
                command.env("LC_ALL", "C");
            }
            Kind::Mono => {
                command = Command::new("mcs");
                command.args(["-unsafe", "-codepage:utf8", "-warn:1"]).args(optimise("-optimize"));
                command.arg(format!("-out:{}", self.executable().display())).arg(source);
            }
            Kind::Dotnet => {
                command = Command::new("dotnet");
                command
                    .args(["build", "--nologo", "-v:q"])
                    .args(optimise("-p:Configuration=Release"));
                command
                    .arg(self.folder.join("program.csproj"))
                    .arg("-o")
                    .arg(self.folder.join("out"));
            }
        }
        // What a compiler leaves when it is interrupted then goes with our folder.
        command.stdin(Stdio::null()).env("TMPDIR", &self.folder);
        command
    }

    pub(super) fn program(&self) -> Command {
        let runtime = match self.kind {
            Kind::Rustc | Kind::Cc => return Command::new(self.executable()),
            Kind::Mono => "mono",
            Kind::Dotnet => "dotnet",
        };
        let mut command = Command::new(runtime);
        command.arg(self.executable());
        command
    }

    pub(super) fn cannot_start(&self, command: &Command, error: &io::Error) -> Diagnostic {
        let name = command.get_program().to_string_lossy();
        let advice = match self.kind {
            Kind::Rustc => "install Rust, or set RUSTC to the compiler's path",
            Kind::Cc => "install a C compiler such as gcc or clang, or set CC to one",
            Kind::Mono | Kind::Dotnet => {
                "install Mono (`mcs` and `mono`) or the .NET SDK (`dotnet`)"
            }
        };
        match error.kind() {
            io::ErrorKind::NotFound => errors::missing_tool(&name, advice),
            _ => io_error("start", format_args!("`{name}`"), error),
        }
    }

    fn executable(&self) -> PathBuf {
        self.folder.join(match self.kind {
            Kind::Rustc | Kind::Cc => format!("program{EXE_SUFFIX}"),
            Kind::Mono => "program.exe".to_owned(),
            Kind::Dotnet => "out/program.dll".to_owned(),
        })
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| folder.is_dir()).unwrap_or(".".as_ref())
}

fn is_installed(tool: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(format!("{tool}{EXE_SUFFIX}")).is_file())
}
