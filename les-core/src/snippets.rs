use std::collections::HashMap;
use std::sync::Arc;

use crate::{Node, Pattern};

/// The snippets that a builder has read and compiled, by their text's address and length.
#[derive(Default)]
pub(crate) struct Snippets<'a> {
    pub(crate) trees: HashMap<(usize, usize), &'a [Node<'a>]>,
    pub(crate) patterns: HashMap<(usize, usize), Arc<Pattern<'a>>>,
}
