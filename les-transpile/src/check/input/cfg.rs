//! The conditions of `cfg`, `cfg_attr` and `cfg!`.

use les_core::internal::{Sym, deep};
use les_core::{Diagnostic, Literal, Node};

use crate::check::names::name_of;

/// The options that are set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cfg {
    set: Vec<(String, Option<String>)>,
    /// Whether all others are unset. They are not known while rustc runs us.
    is_complete: bool,
}

impl Cfg {
    /// Each is `name` or `name="value"`, as for rustc.
    pub(crate) fn complete<'o>(options: impl IntoIterator<Item = &'o str>) -> Self {
        let parsed = |option: &str| match option.split_once('=') {
            Some((name, value)) => {
                (name.trim().into(), Some(value.trim().trim_matches('"').into()))
            }
            None => (option.trim().into(), None),
        };
        Cfg { set: options.into_iter().map(parsed).collect(), is_complete: true }
    }

    /// It is an error if the answer hangs on what we cannot know.
    pub(super) fn holds(&self, condition: Node<'_>) -> Result<bool, Diagnostic> {
        if let Some(Literal::Bool(value)) = condition.as_literal() {
            return Ok(value);
        }
        let (name, value) = match (condition.target().map(name_of), condition.args()) {
            (_, &[name, value]) if condition.head() == Sym::Assign => {
                (name_of(name), value.as_str())
            }
            (Some("not"), &[inner]) => return deep(|| self.holds(inner)).map(|it| !it),
            (Some("all"), parts) => return self.unless_one_is(false, parts),
            (Some("any"), parts) => return self.unless_one_is(true, parts),
            (None, _) if condition.as_id().is_some() => (name_of(condition), None),
            _ => {
                let help = "write `name`, `name = \"value\"`, `all(…)`, `any(…)` or `not(…)`";
                return Err(Diagnostic::error(condition, "this is no condition").with_help(help));
            }
        };
        let is_of_platform = matches!(name, "unix" | "windows") || name.starts_with("target_");
        match name {
            "true" => Ok(true),
            "false" => Ok(false),
            _ if self.set.iter().any(|it| it.0 == name && it.1.as_deref() == value) => Ok(true),
            _ if !self.is_complete => Err(Diagnostic::error(condition, format!("code that runs during expansion cannot know `{name}`"))
                .with_help("put the condition on the code that it generates")),
            _ if self.set.iter().any(|it| it.0 == name) => Ok(false),
// The output has a `usize` of 64 bits, and none of Rust's bindings to WebAssembly.
"target_pointer_width" => Ok(value == Some("64")),
"target_arch" | "target_family" if value.is_some_and(|it| it.starts_with("wasm")) => Ok(false),
_ if is_of_platform => {
                Err(Diagnostic::error(condition, format!("les cannot translate a condition on `{name}`, since one output serves every platform"))
                    .with_help("take the condition out, or decide it with `--cfg`"))
            }
            _ => Ok(false),
        }
    }

    /// One part that is `decisive` decides, even if another cannot be known.
    fn unless_one_is(&self, decisive: bool, parts: &[Node<'_>]) -> Result<bool, Diagnostic> {
        let mut result = Ok(!decisive);
        for &part in parts {
            match deep(|| self.holds(part)) {
                Ok(value) if value == decisive => return Ok(decisive),
                Ok(_) => {}
                unknown => result = result.and(unknown),
            }
        }
        result
    }

    /// The attributes with each `cfg_attr` decided and no `cfg`; or nothing, if one of those fails.
    pub(super) fn apply<'a>(
        &self,
        attributes: &[Node<'a>],
    ) -> Result<Option<Vec<Node<'a>>>, Diagnostic> {
        let (mut rest, mut kept): (Vec<_>, _) =
            (attributes.iter().rev().copied().collect(), Vec::new());
        while let Some(attribute) = rest.pop() {
            match (attribute.target().map(name_of), attribute.args()) {
                (Some("cfg"), &[condition]) if !self.holds(condition)? => return Ok(None),
                (Some("cfg"), [_]) => {}
                (None, _)
                    if matches!(name_of(attribute), "test" | "bench")
                        && !self.set.iter().any(|it| it.0 == "test") =>
                {
                    return Ok(None);
                }
                (Some("cfg_attr"), [condition, inner @ ..]) => {
                    if inner.iter().any(|&it| has_meaning(it)) && self.holds(*condition)? {
                        rest.extend(inner.iter().rev());
                    }
                }
                _ => kept.push(attribute),
            }
        }
        Ok(Some(kept))
    }
}

/// False for the attributes that change nothing in what a program does.
fn has_meaning(attribute: Node<'_>) -> bool {
    let name = attribute.args_of(Sym::Assign).and_then(|sides| sides.first().copied());
    let name = name_of(name.or(attribute.target()).unwrap_or(attribute));
    !matches!(
        name,
        "allow"
            | "warn"
            | "deny"
            | "forbid"
            | "expect"
            | "doc"
            | "inline"
            | "cold"
            | "must_use"
            | "deprecated"
            | "track_caller"
            | "no_std"
    )
}
