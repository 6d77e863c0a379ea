use crate::tree::Sym;
use crate::{Name, Node};

/// `$x`, `$(..x)` or `$(...x)`, in a pattern or a template.
#[derive(Clone, Copy, Debug)]
pub struct Variable<'a> {
    /// The name, without the `$`.
    pub name: Name<'a>,
    /// Whether it is written with dots.
    pub is_run: bool,
}

impl<'a> Variable<'a> {
    /// The variable that `node` is.
    #[inline]
    pub fn of(node: Node<'a>) -> Option<Self> {
        let &[operand] = node.args_of(Sym::Dollar)? else { return None };
        match (operand.head(), operand.args()) {
            (Sym::DotDot | Sym::DotDotDot, &[name]) => {
                Some(Variable { name: name.as_id()?, is_run: true })
            }
            _ => Some(Variable { name: operand.as_id()?, is_run: false }),
        }
    }

    /// Whether `node` is a variable with dots.
    pub fn is_run(node: Node<'a>) -> bool {
        Self::of(node).is_some_and(|variable| variable.is_run)
    }
}
