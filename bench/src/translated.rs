//! How fast the C and the C# run, beside rustc's build of the same programs.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::processes::{program, run};
use crate::{Target, race, timed_row};

const PROGRAMS: [&str; 5] = ["checksums", "interpreter", "orbits", "trees", "words"];

const PROJECT: &str = r#"<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
    <OutputType>Exe</OutputType><Optimize>true</Optimize><UseAppHost>false</UseAppHost>
    <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
    <NuGetAudit>false</NuGetAudit><InvariantGlobalization>true</InvariantGlobalization>
</PropertyGroup></Project>"#;

pub(crate) fn translated() {
    let les = program("les");
    let has_dotnet = Command::new("dotnet").arg("--version").output().is_ok();
    if !has_dotnet {
        eprintln!("skipped the C# rows of `translated`: install the .NET SDK");
    }
    for name in PROGRAMS {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("programs/long/{name}.rs"));
        let folder = tempfile::tempdir().unwrap();
        let command = |program: &Path, args: &[&str]| {
            let mut command = Command::new(program);
            command.args(args).current_dir(&folder);
            command
        };
        let tool = |name: &str, args: &[&str]| command(name.as_ref(), args);
        let compare = |language: &str, ours: &dyn Fn() -> Command, most: f64| {
            let rusts = || command(&folder.path().join("rust"), &[]);
            assert_eq!(ours().output().unwrap().stdout, rusts().output().unwrap().stdout, "{name}");
            let times = race(3, [&mut || run(&mut ours()).0, &mut || run(&mut rusts()).0]);
            timed_row(&format!("{name}, as {language}"), times, "rustc -O", Target::Within(most));
        };
        run(tool("rustc", &["--edition=2024", "-O", "-o", "rust"]).arg(&source));
        run(command(&les, &["transpile", "--to", "c", "-o", "p.c"]).arg(&source));
        run(&mut tool("cc", &["-std=c11", "-O2", "-o", "c", "p.c", "-lm"]));
        compare("C", &|| command(&folder.path().join("c"), &[]), 1.3);
        if has_dotnet {
            fs::write(folder.path().join("p.csproj"), PROJECT).unwrap();
            run(command(&les, &["transpile", "--to", "csharp", "-o", "p.cs"]).arg(&source));
            run(&mut tool(
                "dotnet",
                &["build", "-v:q", "--disable-build-servers", "-c", "Release", "-o", "out"],
            ));
            compare("C#", &|| tool("dotnet", &["out/p.dll"]), 3.0);
        }
    }
}
