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
