use std::fmt;

/// A way of writing Loyc trees as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// LESv2, which also reads plain JSON.
    #[default]
    Les2,
    /// LESv3.
    Les3,
    /// S-expressions.
    Sexpr,
    /// The syntax of the Gura language.
    Gura,
    /// The JSON form of trees.
    Json,
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Syntax::Les2 => "LESv2",
            Syntax::Les3 => "LESv3",
            Syntax::Sexpr => "s-expressions",
            Syntax::Gura => "Gura",
            Syntax::Json => "the JSON form of trees",
        })
    }
}
