//! The help on the standard macros, as `les macros`, an editor's hover and the manual show it.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use super::prelude_forms::{FORMS, PreludeForm};
use super::{FAMILIES, Standard, all};

/// The macros whose forms differ by more than a `#` in Rust's syntax.
const IN_RUST: &[(&str, &[&str])] = &[
    ("define", &["define name(parameters) { template }", "define (pattern) { template }"]),
    (
        "replace",
        &["#replace(pattern => template, …) { code }", "#replace(pattern => template, …);"],
    ),
    ("replacePP", &["#replacePP(pattern => template, …) { code }"]),
    (
        "unroll",
        &[
            "unroll X in (a, b) { code }",
            "unroll (X, Y) in ((a, 1), (b, 2)) { code }",
            "unroll N in 0..4 { code }",
            "unroll (pattern) in (a, b) { template }",
        ],
    ),
    ("##unroll", &["unroll (pattern) in (a, b) { template }"]),
    (
        "static_if",
        &["#static_if(condition) { code } else { code }", "#static_if(condition, then, otherwise)"],
    ),
    ("#matchCode", &["#matchCode(subject) { pattern => template, $_ => template }"]),
    ("##switch", &["#matchCode(subject) { pattern => template, … }"]),
    ("#set", &["#set(name = literal)", "#set(name)"]),
    ("#snippet", &["#snippet(name = code)", "#snippet(name = { statements })"]),
    ("#get", &["$name", "#get(name)", "#get(name, default)"]),
    ("#comptime", &["comptime item"]),
    ("concatId", &["$<piece …>", "#concatId(piece, …)"]),
    ("'|>", &["function(value)"]),
];

/// The macro of this name, which may lack its `#`, `##` or `'`.
pub(crate) fn find(name: &str) -> Option<&'static Standard> {
    let loosely =
        || all().find(|it| it.names.iter().any(|own| bare(own).eq_ignore_ascii_case(bare(name))));
    exact(name).or_else(loosely)
}

/// The help on the macro or the form of the prelude that has this name.
pub(crate) fn help_on(name: &str) -> Option<String> {
    let is_named = |form: &&PreludeForm| {
        form.names.iter().any(|own| bare(own).eq_ignore_ascii_case(bare(name)))
    };
    let Some(PreludeForm { forms, about, example, .. }) = FORMS.iter().find(is_named) else {
        return find(name).map(Standard::help);
    };
    let forms: String = forms.iter().map(|form| format!("    {form}\n")).collect();
    Some(format!("{forms}\n{}\n\n```les\n{example}\n```\n", wrapped(about)))
}

/// The macro that a call of `name` runs.
pub(crate) fn exact(name: &str) -> Option<&'static Standard> {
    all().find(|standard| standard.names.contains(&name))
}

fn bare(name: &str) -> &str {
    name.trim_start_matches(['#', '\''])
}

/// The name that is most like `name`.
pub(crate) fn most_similar(name: &str) -> Option<&'static str> {
    let distance =
        |own| strsim::osa_distance(&bare(own).to_lowercase(), &bare(name).to_lowercase());
    // Without its `#`, a handler in the notation of a call would be a function of the user's.
    let forms = FORMS.iter().flat_map(|form| form.names).filter(|name| name.starts_with('#'));
    let names = all().flat_map(|standard| standard.names).chain(forms).copied();
    names.min_by_key(|own| distance(own)).filter(|own| distance(own) <= name.len().div_ceil(3))
}

/// `text` as code in Markdown.
pub(super) fn code(text: &str) -> String {
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

impl Standard {
    /// The macro's forms, meaning and example, in Markdown.
    pub(crate) fn help(&self) -> String {
        let Standard { about, example, gives, .. } = self;
        let is_shown = |name: &str| {
            let words = |form: &'static str| form.split(['(', ' ', '`']);
            name.starts_with('\'')
                || about.contains(name)
                || self.forms.iter().any(|form| words(form).any(|it| it == name))
        };
        let in_rust = self.forms_in_rust();
        let is_in_rust = |name: &str| in_rust.iter().any(|form| form.contains(name));
        let others = self.names.iter().filter(|name| !is_shown(name) && !is_in_rust(name));
        let others: Vec<_> = others.map(|name| code(name)).collect();
        let also = if others.is_empty() {
            String::new()
        } else {
            format!("Also named {}.\n\n", others.join(", "))
        };
        let forms: String = self.forms.iter().map(|form| format!("    {form}\n")).collect();
        let forms = if in_rust == self.forms {
            forms
        } else {
            let in_rust: String = in_rust.iter().map(|form| format!("    {form}\n")).collect();
            format!("{forms}\nIn Rust's syntax:\n\n{in_rust}")
        };
        let about: Vec<_> = about.split("\n\n").map(wrapped).collect();
        let about = about.join("\n\n");
        format!(
            "{forms}\n{about}\n\n{also}```les\n{example}\n```\n\ngives\n\n```les\n{gives}\n```\n"
        )
    }

    /// The forms as a `.rs` file has them. Mostly that is a `#` before the name.
    fn forms_in_rust(&self) -> Vec<String> {
        if let Some((_, forms)) = IN_RUST.iter().find(|(name, _)| *name == self.names[0]) {
            return forms.iter().map(|&form| form.to_owned()).collect();
        }
        let prefixed = self.forms.iter().filter(|form| !form.contains('`'));
        prefixed.map(|form| format!("#{}", form.trim_start_matches('#'))).collect()
    }

    fn title(&self) -> &'static str {
        self.names[0].trim_start_matches('\'')
    }
}

/// A paragraph in lines of at most 100 columns; a table as it is.
fn wrapped(paragraph: &str) -> String {
    if paragraph.starts_with('|') {
        return paragraph.to_owned();
    }
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < 100) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

/// Each family with what `entry` makes of its macros.
fn by_family(heading: &str, entry: impl Fn(&Standard) -> String) -> String {
    let families = FAMILIES.iter().map(|(title, tables)| {
        let entries: String = tables.iter().copied().flatten().map(&entry).collect();
        format!("{heading}{title}\n{entries}")
    });
    families.collect::<Vec<_>>().join("\n")
}

/// One line for each macro. Several may share an entry, as the changes of case do.
pub(crate) fn index() -> String {
    let line = |name: &str, form: &str| format!("  {name:<18} {form}\n");
    let macros = by_family("", |standard| {
        let others = standard.names[1..].iter().filter_map(|&name| {
            let form = standard.forms.iter().find(|form| form.split('(').next() == Some(name))?;
            Some(line(name, form))
        });
        [line(standard.title(), standard.forms[0])].into_iter().chain(others).collect()
    });
    let forms: String = FORMS.iter().map(|form| line(form.names[0], form.forms[0])).collect();
    format!("{macros}\nHandlers, contracts and operators of the prelude\n{forms}")
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::{env, fs};

    use les_core::Syntax;

    use super::*;
    use crate::pipeline::Input;
    use crate::transpiler::Transpiler;

    #[test]
    fn every_example_gives_what_it_says_with_each_comment_once() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("twice.les"), "define twice($x) { $x * 2 };").unwrap();
        let (path, transpiler) = (folder.path().join("example.les"), Transpiler::new());
        let trees = |json: crate::pipeline::Output| {
            json.text().replace("{\"attrs\": [\"%inParens\"], \"node\": ", "").replace('}', "")
        };
        for standard in all() {
            let expand = |text: &str, syntax| {
                transpiler.expand(Input::text(text).with_path(&path), syntax).unwrap()
            };
            let got = expand(standard.example, Syntax::Json);
            assert_eq!(got.warnings(), [], "{}", standard.title());
            let wanted = transpiler.convert(Input::text(standard.gives), Syntax::Json).unwrap();
            assert_eq!(trees(got), trees(wanted), "{}", standard.title());

            let lines = standard.example.lines().enumerate();
            let commented: String =
                lines.map(|(n, line)| format!("// above{n}\n{line} // beside{n}\n")).collect();
            let text = expand(&commented, Syntax::Les2).into_text();
            for comment in commented.split("// ").skip(1).filter_map(|rest| rest.lines().next()) {
                assert_eq!(
                    text.matches(comment).count(),
                    1,
                    "{comment} of {}:\n{text}",
                    standard.title()
                );
            }
        }
    }

    #[test]
    #[cfg(feature = "portable")]
    fn the_example_of_each_form_of_the_prelude_is_translated() {
        use crate::pipeline::Target;
        for form in FORMS {
            let target = if form.example.contains("LeMP") { Target::CSharp } else { Target::Rust };
            let output = Transpiler::new().with_target(target).transpile_str(form.example).unwrap();
            assert!(!output.text().contains(form.names[0]), "{}", output.text());
            assert!(form.names.iter().all(|name| help_on(name).unwrap().contains(form.example)));
        }
    }

    #[test]
    fn the_index_has_each_macro_under_the_name_that_its_form_uses() {
        let index = index().split_whitespace().collect::<Vec<_>>().join(" ");
        for name in ["#snakeCase", "#kebabCase", "#map", "#filter"] {
            assert!(index.contains(&format!(" {name} {name}(")), "{name}");
        }
    }

    /// With `LES_BLESS=1`, this rewrites the page instead.
    #[test]
    fn the_manual_has_the_same_help() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/macros.md");
        let page = fs::read_to_string(&path).unwrap();
        let introduction = &page[..page.find(&format!("## {}", FAMILIES[0].0)).unwrap()];
        let entries = by_family("## ", |it| format!("\n### {}\n\n{}", code(it.title()), it.help()));
        let wanted = format!("{introduction}{entries}");
        if env::var_os("LES_BLESS").is_some() {
            return fs::write(path, wanted).unwrap();
        }
        assert!(page == wanted, "docs/macros.md is out of date: run this test with LES_BLESS=1");
    }
}
