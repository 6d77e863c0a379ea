//! `les-transpile`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::path::{Path, PathBuf};

use les_transpile::{
    Builder, Capture, Captures, Context, Diagnostic, Error, Input, Language, Limit, Macro, Message,
    Node, Outcome, Output, Pattern, Place, Severity, Syntax, Target, Transpiler,
};

use crate::Plain;

/// The types of `les-core` that are exported again are those very types.
macro_rules! exported_again {
    ($($name:ident)*) => { $(const _: fn(les_core::$name) = |it| drop::<les_transpile::$name>(it);)* };
}

exported_again! {
    Builder Call Capture Captures Comment Diagnostic Edit Kind Label Limit Literal Name Node Pattern
    Placement Severity Span Syntax
}

implements! { ['a] Context<'a>: Send + Unpin + Debug }
functions! { Context:
    fn builder['s, 'a](this: &'s Context<'a>) -> &'s Builder<'a>;
    fn expand['a](this: &mut Context<'a>, node: Node<'a>) -> Node<'a>;
    fn expand_all['a](this: &mut Context<'a>, list: &'a [Node<'a>]) -> &'a [Node<'a>];
    fn splice['a](this: &Context<'a>, items: &[Node<'a>]) -> Node<'a>;
    fn parse['a](this: &mut Context<'a>, text: &str) -> Result<Node<'a>, Diagnostic>;
    fn matches['a](this: &mut Context<'a>, pattern: &Pattern<'a>, node: Node<'a>) -> Option<Captures<'a>>;
    fn fill['a](this: &mut Context<'a>, template: Node<'a>, captures: &Captures<'a>) -> Node<'a>;
    fn variable['a](this: &Context<'a>, name: &str) -> Option<Capture<'a>>;
    fn set_variable['a](this: &mut Context<'a>, name: &str, value: Capture<'a>);
    fn fresh_id['a](this: &mut Context<'a>, prefix: &str) -> Node<'a>;
    fn report['a](this: &mut Context<'a>, diagnostic: Diagnostic);
}

implements! { Error: Plain + Clone + Display + Debug + std::error::Error }
functions! { Error:
    fn messages(this: &Error) -> &[Message];
    fn dependencies(this: &Error) -> &[PathBuf];
    fn trace(this: &Error) -> &str;
    fn is_in_code(this: &Error) -> bool;
}

implements! { ['t] Input<'t>: Plain + Clone + Copy + Debug }
functions! { Input:
    fn file['t](path: &'t Path) -> Input<'t>;
    fn text['t](text: &'t str) -> Input<'t>;
    fn bytes['t](bytes: &'t [u8]) -> Input<'t>;
    fn stdin['t]() -> Input<'t>;
    fn with_path['t](this: Input<'t>, path: &'t Path) -> Input<'t>;
}

const _: &[Language] = &[
    Language::Les2,
    Language::Les3,
    Language::Sexpr,
    Language::Gura,
    Language::Json,
    Language::Rust,
];
implements! { Language: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + Hash }

implements! { Message: Plain + Clone + Debug + PartialEq + Eq + Display }
functions! { Message:
    fn severity(this: &Message) -> Severity;
    fn text(this: &Message) -> &str;
    fn place(this: &Message) -> Option<&Place>;
    fn labels(this: &Message) -> impl Iterator<Item = (&Place, &str)>;
    fn notes(this: &Message) -> impl Iterator<Item = &str>;
    fn help(this: &Message) -> Option<&str>;
    fn edits(this: &Message) -> impl Iterator<Item = (&Place, &str)>;
    fn corrected_lines(this: &Message) -> impl Iterator<Item = (usize, &str)>;
}

implements! { ['a] Outcome<'a>: Plain + Clone + Copy + Debug + From<Node<'a>> }
functions! { Outcome:
    fn decline['a]() -> Outcome<'a>;
    fn expand['a](result: Node<'a>) -> Outcome<'a>;
    fn finish['a](result: Node<'a>) -> Outcome<'a>;
    fn using_attributes['a](this: Outcome<'a>) -> Outcome<'a>;
}

implements! { Output: Plain + Clone + Debug + Display }
functions! { Output:
    fn text(this: &Output) -> &str;
    fn into_text(this: Output) -> String;
    fn warnings(this: &Output) -> &[Message];
    fn dependencies(this: &Output) -> &[PathBuf];
    fn trace(this: &Output) -> &str;
}

implements! { Place: Plain + Clone + Debug + PartialEq + Eq + Display }
functions! { Place:
    fn file_name(this: &Place) -> &str;
    fn line(this: &Place) -> usize;
    fn column(this: &Place) -> usize;
    fn end_line(this: &Place) -> usize;
    fn end_column(this: &Place) -> usize;
    fn bytes(this: &Place) -> Range<usize>;
}

const _: &[Target] = &[Target::Rust, Target::C, Target::CSharp];
implements! { Target: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + Hash }
functions! { Target:
    fn extension(this: Target) -> &'static str;
}

implements! { Transpiler: Send + Sync + Unpin + Clone + Debug + Default }
functions! { Transpiler:
    fn new() -> Transpiler;
    fn with_target(this: Transpiler, target: Target) -> Transpiler;
    fn with_language(this: Transpiler, language: Language) -> Transpiler;
    fn with_limit(this: Transpiler, limit: Limit, value: usize) -> Transpiler;
    fn with_macro_file(this: Transpiler, path: impl Into<PathBuf>) -> Transpiler;
    fn with_variable(this: Transpiler, name: impl Into<String>, value: impl Into<String>) -> Transpiler;
    fn with_macro[F: for<'a> Fn(&mut Context<'a>, Node<'a>) -> Result<Outcome<'a>, Diagnostic> + Send + Sync + 'static](this: Transpiler, name: impl Into<String>, expand: F) -> Transpiler;
    fn with_macro_impl(this: Transpiler, name: impl Into<String>, implementation: impl Macro + 'static) -> Transpiler;
    fn with_trace(this: Transpiler, enabled: bool) -> Transpiler;
    fn with_line_directives(this: Transpiler, enabled: bool) -> Transpiler;
    fn transpile_str(this: &Transpiler, text: &str) -> Result<Output, Error>;
    fn transpile_file(this: &Transpiler, path: impl AsRef<Path>) -> Result<Output, Error>;
    fn transpile(this: &Transpiler, input: Input<'_>) -> Result<Output, Error>;
    fn expand(this: &Transpiler, input: Input<'_>, syntax: Syntax) -> Result<Output, Error>;
    fn lower(this: &Transpiler, input: Input<'_>, syntax: Syntax) -> Result<Output, Error>;
    fn convert(this: &Transpiler, input: Input<'_>, syntax: Syntax) -> Result<Output, Error>;
    fn format(this: &Transpiler, input: Input<'_>) -> Result<Output, Error>;
}

#[cfg(feature = "build")]
functions! { Transpiler:
    fn build(this: &Transpiler, folder: impl AsRef<Path>) -> Result<(), Error>;
}

#[cfg(feature = "portable")]
functions! { Transpiler:
    fn c_header(this: &Transpiler, input: Input<'_>) -> Result<Output, Error>;
}

struct Own;

impl Macro for Own {
    fn expand<'a>(&self, _: &mut Context<'a>, call: Node<'a>) -> Result<Outcome<'a>, Diagnostic> {
        Ok(call.into())
    }
}

fn a_function_is_a_macro() -> Box<dyn Macro> {
    fn keep<'a>(_: &mut Context<'a>, call: Node<'a>) -> Result<Outcome<'a>, Diagnostic> {
        Ok(call.into())
    }
    Box::new(keep)
}
