//! The roles and precedence of LES operators, which follow from their characters alone.

use crate::Syntax;
use crate::chars::OPERATOR_CHARS;
use crate::tree::Sym;

/// The version of LES whose rules apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    V2,
    V3,
}

impl From<Dialect> for Syntax {
    fn from(dialect: Dialect) -> Syntax {
        match dialect {
            Dialect::V2 => Syntax::Les2,
            Dialect::V3 => Syntax::Les3,
        }
    }
}

/// How tightly an operator holds its operands.
///
/// It takes the operand before it if `left` exceeds the `right` of the operator that waits there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub(crate) struct Precedence {
    pub(crate) left: i8,
    pub(crate) right: i8,
    lo: i8,
    hi: i8,
}

impl Precedence {
    /// The level of a token that is no operator, and of the start of an expression.
    pub(crate) const NONE: Self = Self::flat(i8::MIN);
    pub(crate) const OF: Self = Self::right_to_left(105);
    pub(crate) const PRIMARY: Self = Self::flat(100);
    pub(crate) const NULL_DOT: Self = Self::flat(95);
    const POWER: Self = Self::right_to_left(90);
    pub(crate) const SUFFIX_WORD: Self = Self::flat(80);
    pub(crate) const RANGE: Self = Self::flat(75);
    const MULTIPLY: Self = Self::flat(70);
    pub(crate) const SHIFT: Self = Self::flat(65).unmixable(60, 65);
    pub(crate) const BACKQUOTED: Self = Self::flat(65).unmixable(55, 70);
    const ADD: Self = Self::flat(60);
    const SQUIGGLY: Self = Self::flat(55);
    const AND_BITS_V3: Self = Self::flat(52).unmixable(35, 52);
    const OR_BITS_V3: Self = Self::flat(50).unmixable(35, 52);
    const OR_IF_NULL: Self = Self::flat(46);
    const DIAMOND: Self = Self::flat(43);
    pub(crate) const COMPARE: Self = Self::flat(40);
    const AND_BITS_V2: Self = Self::flat(37).unmixable(35, 52);
    const OR_BITS_V2: Self = Self::flat(35).unmixable(35, 52);
    const ARROW: Self = Self::right_to_left(30);
    const AND: Self = Self::flat(25);
    const OR: Self = Self::flat(20);
    pub(crate) const IF_ELSE: Self = Self::right_to_left(15);
    pub(crate) const ASSIGN: Self = Self { left: 28, ..Self::flat(10) };
    const UPPER_WORD: Self = Self::flat(65);
    const LOWER_WORD: Self = Self { left: 6, ..Self::flat(5) };
    pub(crate) const LAMBDA: Self = Self { left: 48, ..Self::flat(0) };
    const TRIANGLE: Self = Self::flat(-5);

    /// The `right` of prefix `$`.
    pub(crate) const SUBSTITUTE: i8 = 110;
    /// The `right` of most prefix operators.
    pub(crate) const PREFIX: i8 = 85;

    pub(crate) const fn flat(level: i8) -> Self {
        Self { left: level, right: level, lo: level, hi: level }
    }

    pub(crate) const fn right_to_left(level: i8) -> Self {
        Self { left: level + 1, right: level, lo: level, hi: level + 1 }
    }

    const fn unmixable(self, lo: i8, hi: i8) -> Self {
        Self { lo, hi, ..self }
    }

    /// Whether parentheses must stand between two infix operators of these levels.
    #[inline]
    pub(crate) fn clashes_with(self, other: Self) -> bool {
        (self.lo <= other.hi) & (other.lo <= self.hi) & ((self.lo, self.hi) != (other.lo, other.hi))
    }

    /// Of two levels that clash, whether C and Rust would apply this one first.
    pub(crate) fn is_usually_tighter_than(self, other: Self) -> bool {
        let rank = |level: Self| match level {
            Self::BACKQUOTED => i8::MAX,
            Self::SHIFT => Self::ADD.left - 1,
            _ => level.hi,
        };
        rank(self) > rank(other)
    }

    /// Whether operators of this level, such as `=` and `->`, introduce what stands on their right.
    pub(crate) fn leads_to_value(self) -> bool {
        matches!(self, Self::ASSIGN | Self::LAMBDA | Self::ARROW | Self::IF_ELSE)
    }

    /// The level of a LESv3 word operator, which may end with `punctuation`.
    pub(crate) fn of_word(word: &str, punctuation: &str) -> Self {
        let level = Self::of_infix(punctuation.as_bytes(), Dialect::V3);
        let is_dotted =
            punctuation == "." || punctuation.ends_with('.') && !punctuation.starts_with('.');
        if !punctuation.is_empty() && level != Self::ASSIGN && !is_dotted {
            level
        } else if word.starts_with(|c: char| c.is_ascii_uppercase()) {
            Self::UPPER_WORD
        } else {
            Self::LOWER_WORD
        }
    }

    /// The level of `text`, a run of operator characters, between two operands.
    pub(crate) const fn of_infix(text: &[u8], dialect: Dialect) -> Self {
        let v2 = matches!(dialect, Dialect::V2);
        match text {
            b"<=" | b">=" | [b'=' | b'!', .., b'='] => Self::COMPARE,
            [.., b'='] => Self::ASSIGN,
            [b'=', .., b':'] => Self::PRIMARY,
            [b':', .., b':'] if !v2 => Self::PRIMARY,
            [b'?', .., b'.'] | [b':', .., b':'] => Self::NULL_DOT,
            [b'*', .., b'*'] => Self::POWER,
            [b'.', .., b'.' | b'<'] => Self::RANGE,
            [b'<', .., b'<'] | [b'>', .., b'>'] => Self::SHIFT,
            [b'~', .., b'>'] => Self::SQUIGGLY,
            [b'?', .., b'?'] => Self::OR_IF_NULL,
            [b'<', .., b'>'] => Self::DIAMOND,
            [b'-', .., b'>'] | [b'<', .., b'-'] => Self::ARROW,
            [b'&', .., b'&'] => Self::AND,
            [b'|', .., b'|'] | [b'^', .., b'^'] => Self::OR,
            [b':' | b'?', .., b'>'] => Self::IF_ELSE,
            [b'=', .., b'>'] => Self::LAMBDA,
            [b'|', .., b'>'] | [b'<', .., b'|'] => Self::TRIANGLE,
            [.., b'!'] => Self::OF,
            [.., b'.'] => Self::PRIMARY,
            [.., b'*' | b'/' | b'%'] => Self::MULTIPLY,
            [.., b'+' | b'-'] => Self::ADD,
            [.., b'~'] => Self::SQUIGGLY,
            [.., b'<' | b'>'] => Self::COMPARE,
            [.., b'&'] if v2 => Self::AND_BITS_V2,
            [.., b'&'] => Self::AND_BITS_V3,
            [.., b'|' | b'^'] if v2 => Self::OR_BITS_V2,
            [.., b'|' | b'^'] => Self::OR_BITS_V3,
            [.., b'?' | b':'] => Self::IF_ELSE,
            _ => Self::BACKQUOTED,
        }
    }

    /// The level at which `text` reads the operand behind it, if it may be a prefix operator.
    const fn of_prefix(text: &[u8], dialect: Dialect) -> Option<i8> {
        let v3 = matches!(dialect, Dialect::V3);
        Some(match text {
            [b'.', .., b'.' | b'<'] => Self::RANGE.right,
            [b'~', .., b'>'] | [b'<', .., b'~'] => Self::SQUIGGLY.right,
            [b'-', .., b'>'] | [b'<', .., b'-'] => Self::ARROW.right,
            [b':', .., b'>'] | [b'<', .., b':'] => Self::IF_ELSE.right,
            [b'?', .., b'>'] | [b'<', .., b'?'] if v3 => Self::IF_ELSE.right,
            [b'|', .., b'>'] | [b'<', .., b'|'] => Self::TRIANGLE.right,
            [.., b'.' | b'<' | b'=' | b'|' | b'?'] if v3 => return None,
            [.., b'$' | b'.' | b':'] => Self::SUBSTITUTE,
            [.., b'>'] => Self::LAMBDA.right,
            _ => Self::PREFIX,
        })
    }
}

/// Whether `word` starts a further clause of a LESv3 keyword expression.
pub(crate) fn is_continuator(word: &str) -> bool {
    matches!(
        word,
        "else"
            | "elsif"
            | "elseif"
            | "catch"
            | "except"
            | "finally"
            | "while"
            | "until"
            | "initially"
            | "plus"
            | "using"
    )
}

/// What an operator is when it follows an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Infix,
    Suffix,
    /// Nothing: it can only be a prefix operator.
    PrefixOnly,
}

/// All that the readers and printers need to know about one operator.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(crate) struct Operator {
    /// Its level behind an operand, as an infix or suffix operator.
    pub(crate) level: Precedence,
    prefix: i8,
    pub(crate) role: Role,
    /// Its name, if that is well known and the operator is short.
    pub(crate) sym: Sym,
}

impl Operator {
    pub(crate) const NONE: Operator = Operator::behind_operand(Precedence::NONE, Role::PrefixOnly);

    /// Something that is no prefix operator, such as the `(` of a call.
    pub(crate) const fn behind_operand(level: Precedence, role: Role) -> Operator {
        Operator { level, prefix: i8::MIN, role, sym: Sym::Other }
    }

    /// A LESv2 operator in backquotes.
    pub(crate) fn backquoted(name: &str) -> Operator {
        let level = match name.strip_prefix('\'') {
            Some(text) if crate::chars::is_operator_text(text) => {
                Precedence::of_infix(text.as_bytes(), Dialect::V2)
            }
            _ => Precedence::BACKQUOTED,
        };
        Operator { level, prefix: Precedence::PREFIX, role: Role::Infix, sym: Sym::Other }
    }

    /// The operator that `text`, a run of operator characters, spells.
    #[inline(always)]
    pub(crate) fn of(text: &[u8], dialect: Dialect) -> Operator {
        let place = |byte: u8| usize::from(PLACES[usize::from(byte)]);
        let table = &SHORT[dialect as usize];
        match *text {
            [only] => table[place(only)][ALPHABET],
            [first, second] => table[place(first)][place(second)],
            _ => Operator::derive(text, dialect),
        }
    }

    /// The level at which it reads its operand as a prefix operator, if it may be one.
    #[inline]
    pub(crate) fn prefix(self) -> Option<i8> {
        (self.prefix != i8::MIN).then_some(self.prefix)
    }

    const fn derive(text: &[u8], dialect: Dialect) -> Operator {
        let (role, level) = match (text, dialect) {
            ([b'$', ..], _) => (Role::PrefixOnly, Precedence::NONE),
            ([b'+', .., b'+'] | [b'-', .., b'-'] | b"!!", _) | ([b'!', .., b'!'], Dialect::V3) => {
                (Role::Suffix, Precedence::PRIMARY)
            }
            _ => (Role::Infix, Precedence::of_infix(text, dialect)),
        };
        let prefix = match Precedence::of_prefix(text, dialect) {
            Some(level) => level,
            None => i8::MIN,
        };
        Operator { level, prefix, role, sym: Sym::Other }
    }

    const fn named(text: &[u8], dialect: Dialect) -> Operator {
        Operator { sym: Sym::of_operator(text), ..Operator::derive(text, dialect) }
    }
}

/// The operator characters and `$`.
const ALPHABET: usize = OPERATOR_CHARS.len() + 1;

const fn letter(place: usize) -> u8 {
    if place < OPERATOR_CHARS.len() { OPERATOR_CHARS[place] } else { b'$' }
}

static PLACES: [u8; 256] = {
    let mut places = [0; 256];
    let mut place = 0;
    while place < ALPHABET {
        places[letter(place) as usize] = place as u8;
        place += 1;
    }
    places
};

/// Operators of one and two characters, by the places of those; the last column is for one.
type ShortOperators = [[Operator; ALPHABET + 1]; ALPHABET];

static SHORT: [ShortOperators; 2] = [short_operators(Dialect::V2), short_operators(Dialect::V3)];

const fn short_operators(dialect: Dialect) -> ShortOperators {
    let mut table = [[Operator::NONE; ALPHABET + 1]; ALPHABET];
    let mut index = 0;
    while index < ALPHABET * ALPHABET {
        let (row, column) = (index / ALPHABET, index % ALPHABET);
        table[row][column] = Operator::named(&[letter(row), letter(column)], dialect);
        if column == 0 {
            table[row][ALPHABET] = Operator::named(&[letter(row)], dialect);
        }
        index += 1;
    }
    table
}
