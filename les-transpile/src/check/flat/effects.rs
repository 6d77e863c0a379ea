//! What evaluating a value does, and what it depends on.

use std::ops::BitOr;

use super::{Action, Op, Stmt, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Effects(u8);

impl Effects {
    pub(crate) const NONE: Effects = Effects(0);
    /// It is not known before the program runs.
    pub(crate) const VARIES: Effects = Effects(1);
    /// An assignment may change it.
    pub(crate) const READS_VARIABLE: Effects = Effects(2);
    /// A call may change it.
    pub(crate) const READS_MEMORY: Effects = Effects(4);
    /// It may end the program, or never end.
    pub(crate) const MAY_STOP: Effects = Effects(8);
    /// It may print, or write through a reference.
    pub(crate) const OBSERVABLE: Effects = Effects(16);
    /// It may assign to variables, or jump. Only statements do.
    pub(crate) const ASSIGNS: Effects = Effects(32);
    /// It holds an [`Op::Move`].
    pub(crate) const MOVES: Effects = Effects(64);

    pub(crate) const LOAD: Effects = Effects(1 | 2 | 4);
    pub(crate) const QUIET_CALL: Effects = Effects(1 | 2 | 4 | 8);
    pub(crate) const CALL: Effects = Effects(1 | 2 | 4 | 8 | 16);
    pub(super) const UNSETTLED: Effects = Effects(2 | 4 | 8 | 16 | 64);

    /// Whether any of `others` is among these.
    #[inline(always)]
    pub(crate) fn has(self, others: Effects) -> bool {
        self.0 & others.0 != 0
    }

    /// Whether it matters that the value is evaluated, and how often.
    pub(crate) fn are_visible(self) -> bool {
        self.has(Self::MAY_STOP | Self::OBSERVABLE)
    }

    /// Whether it matters which of two things is evaluated first.
    pub(crate) fn clash(self, other: Effects) -> bool {
        let disturbs = |a: Effects, b: Effects| {
            a.has(Self::OBSERVABLE) && b.has(Self::OBSERVABLE | Self::MAY_STOP | Self::READS_MEMORY)
                || a.has(Self::ASSIGNS) && b.has(Self::READS_VARIABLE)
        };
        disturbs(self, other) || disturbs(other, self)
    }

    /// Those of finding a place, without those of reading it.
    pub(crate) fn of_address(mut place: &Value<'_>) -> Effects {
        let mut effects = Effects::NONE;
        loop {
            match (place.op, place.args) {
                (Op::Constant(_), _) => return effects,
                (Op::Local(_), _) => return effects | Effects::VARIES,
                (Op::Deref, [reference]) => return effects | reference.effects,
                (Op::Field(_) | Op::Payload(..), [base]) => place = base,
                (Op::Element, [base, index]) => (place, effects) = (base, effects | index.effects),
                (Op::Index, [base, index]) => {
                    (place, effects) = (base, effects | index.effects | Effects::MAY_STOP);
                }
                _ => return effects | place.effects,
            }
        }
    }

    pub(crate) fn of_statements(statements: &[Stmt<'_>]) -> Effects {
        statements.iter().fold(Effects::NONE, |all, statement| {
            all | match statement.action {
                Action::Let(_, Some(value)) | Action::Evaluate(value) => value.effects,
                Action::Assign(None, Value { op: Op::Local(_), .. }, value) => {
                    value.effects | Effects::ASSIGNS
                }
                Action::Assign(_, Value { op: Op::Local(_), effects, .. }, value)
                    if value.as_int() == Some(1) =>
                {
                    effects | Effects::ASSIGNS
                }
                Action::Let(_, None) | Action::Comment(_) | Action::Blank => Effects::NONE,
                _ => Effects::CALL | Effects::ASSIGNS,
            }
        })
    }
}

impl BitOr for Effects {
    type Output = Effects;

    #[inline(always)]
    fn bitor(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }
}
