//! What code that runs during expansion sees without a `use`. The manual's reference is made from this file.
//!
//! A function with no body is a call to the expansion.

use crate::fmt::{self, Debug, Display, Formatter};
use crate::hash::{Hash, Hasher};

#[derive(Clone, Copy)]
pub struct Code(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Name,
    Text,
    Integer,
    Struct,
    Enum,
    Union,
    Fn,
    Trait,
    Impl,
    Other,
}

// Free functions

/// A name, escaped if it is a keyword. `'a` gives a lifetime, and `0` the name of a tuple's field.
pub fn ident(text: impl Display) -> Code {
    name_from(&text.to_string())
}
/// A name that starts with `text` and clashes with nothing.
pub fn fresh(text: impl Display) -> Code {
    fresh_name(&text.to_string())
}
/// The fragment that `text` spells.
pub fn parse(text: &str) -> Code;
/// The fragment that a run of tokens spells. They keep their places.
pub fn read(tokens: &[Code]) -> Code;
/// The code after its macros have run.
pub fn expand(code: Code) -> Code;
/// Stops with an error at `code`.
pub fn error(code: Code, text: impl Display) -> ! {
    report_error(code, &text.to_string())
}
/// Gives a warning at `code`.
pub fn warn(code: Code, text: impl Display) {
    report_warning(code, &text.to_string())
}

impl Code {
    // Any code

    /// A copy whose errors, rustc's too, are shown at `place`. Its names mean what they did.
    pub fn at(self, place: Code) -> Code;
    /// `Kind::Name`, `Text`, `Integer`, `Struct`, `Enum`, `Union`, `Fn`, `Trait`, `Impl` or `Other`.
    pub fn kind(self) -> Kind;
    /// A name without its `r#`, or the value of a string literal.
    pub fn text(self) -> String;
    /// The value of an integer literal, with its sign.
    pub fn int(self) -> i128;
    /// The arguments of a call or a generic type, the elements of a tuple or an array, or the statements of a block.
    pub fn args(self) -> Vec<Code>;
    /// Whether the tree `part` is in it.
    pub fn mentions(self, part: Code) -> bool;
    /// The names that a pattern binds.
    pub fn bindings(self) -> Vec<Code>;
    /// A copy with `new` wherever `old` stood.
    pub fn replace(self, old: Code, new: Code) -> Code;
    /// Each word, literal, lifetime, whole operator and bracketed group. Of a group, those inside it.
    pub fn tokens(self) -> Vec<Code>;
    /// `text()` as `snake_case`. Strings have this method too, and the next four.
    pub fn snake_case(self) -> String {
        self.text().snake_case()
    }
    /// `text()` as `camelCase`.
    pub fn camel_case(self) -> String {
        self.text().camel_case()
    }
    /// `text()` as `PascalCase`.
    pub fn pascal_case(self) -> String {
        self.text().pascal_case()
    }
    /// `text()` as `SCREAMING_CASE`.
    pub fn screaming_case(self) -> String {
        self.text().screaming_case()
    }
    /// `text()` as `kebab-case`.
    pub fn kebab_case(self) -> String {
        self.text().kebab_case()
    }

    // Any declaration

    /// Its name. That of a tuple's field is its index, and that of a parameter its pattern.
    pub fn name(self) -> Code;
    /// Its visibility, which may be empty.
    pub fn vis(self) -> Code;
    /// The lines of its docs, as they are written behind `///`.
    pub fn docs(self) -> Vec<String>;
    /// The content of each attribute, docs too.
    pub fn attrs(self) -> Vec<Code>;
    /// Whether `get` finds something.
    pub fn has(self, path: &str) -> bool;
    /// The first of `all`.
    pub fn get(self, path: &str) -> Option<Code>;
    /// By a path such as `"a"` or `"a.b"`, through every attribute in order: `v` for `#[a = v]` or `#[a(b = v)]`, `true` for `#[a]` or `#[a(b)]`, and a tuple of the arguments for `#[a(x, y)]` or `#[a(b(x))]`.
    pub fn all(self, path: &str) -> Vec<Code>;
    /// The type of a field, a parameter or a constant. Of a type, `Name<'a, T, N>`; of an `impl`, its self type.
    pub fn ty(self) -> Code;
    /// The generic parameters, with their bounds and without their defaults.
    pub fn generics(self) -> Vec<Code>;
    /// The bare names of the generic parameters.
    pub fn generic_args(self) -> Vec<Code>;
    /// The names of the type parameters.
    pub fn type_params(self) -> Vec<Code>;
    /// The predicates of the `where` clause.
    pub fn predicates(self) -> Vec<Code>;
    /// A copy with another name.
    pub fn with_name(self, name: Code) -> Code;
    /// A copy with exactly these attributes and docs.
    pub fn with_attrs(self, attrs: Vec<Code>) -> Code;

    // Data

    /// The variants of an enum. A struct is its own one variant.
    pub fn variants(self) -> Vec<Code>;
    /// The fields of a struct, a union or a variant.
    pub fn fields(self) -> Vec<Code>;
    /// The place of a variant, a field or a parameter in its list, from 0.
    pub fn index(self) -> usize;
    /// What follows the `=` of a variant.
    pub fn discriminant(self) -> Option<Code>;
    /// `Enum::Variant`, or `Struct`.
    pub fn path(self) -> Code;
    /// A field's name, or `_0` for the first field of a tuple.
    pub fn variable(self) -> Code;
    /// A pattern for a variant or a struct of any shape, which binds each field to its `variable()`.
    pub fn pattern(self) -> Code;
    /// Builds a variant or a struct of any shape from the values of its fields, in order.
    pub fn construct(self, values: Vec<Code>) -> Code;

    // Functions, traits and impls

    /// The members of a trait, an `impl` or a module.
    pub fn items(self) -> Vec<Code>;
    /// The functions among `items()`.
    pub fn methods(self) -> Vec<Code>;
    /// The parameters behind any `self`.
    pub fn params(self) -> Vec<Code>;
    /// `self`, as it is written.
    pub fn receiver(self) -> Option<Code>;
    /// The result type, or `()`.
    pub fn output(self) -> Code;
    /// The function's block.
    pub fn body(self) -> Option<Code>;
    /// A copy with another body, which gets braces unless it has them.
    pub fn with_body(self, body: Code) -> Code;
}

pub trait Cases {
    fn snake_case(&self) -> String;
    fn camel_case(&self) -> String;
    fn pascal_case(&self) -> String;
    fn screaming_case(&self) -> String;
    fn kebab_case(&self) -> String;
}

impl Cases for str {
    fn snake_case(&self) -> String {
        in_case("#snakeCase", self)
    }
    fn camel_case(&self) -> String {
        in_case("#camelCase", self)
    }
    fn pascal_case(&self) -> String {
        in_case("#pascalCase", self)
    }
    fn screaming_case(&self) -> String {
        in_case("#screamingCase", self)
    }
    fn kebab_case(&self) -> String {
        in_case("#kebabCase", self)
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        are_equal(*self, *other)
    }
}

impl Eq for Code {}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        digest(*self).hash(state)
    }
}

impl Display for Code {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&shown(*self))
    }
}

impl Debug for Code {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&shown(*self))
    }
}

fn name_from(text: &str) -> Code;
fn fresh_name(text: &str) -> Code;
fn report_error(code: Code, text: &str) -> !;
fn report_warning(code: Code, text: &str);
fn in_case(case: &str, text: &str) -> String;
fn are_equal(left: Code, right: Code) -> bool;
fn digest(code: Code) -> u32;
fn shown(code: Code) -> String;
