//! The types and traits of the library that the language itself refers to.

use super::Program;
use super::names::Def;

macro_rules! lang_items {
    ($($module:literal: $($item:ident)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Lang {
            $($($item,)*)*
        }

        impl Lang {
            pub(super) const COUNT: usize = [$($(Lang::$item,)*)*].len();

            pub(super) fn named(name: &str) -> Option<Lang> {
                match name {
                    $($(stringify!($item) => Some(Lang::$item),)*)*
                    _ => None,
                }
            }

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $($(Lang::$item => stringify!($item),)*)*
                }
            }

            /// The module that exports it.
            pub(super) fn module(self) -> &'static str {
                match self {
                    $($(Lang::$item)|* => $module,)*
                }
            }
        }
    };
}

lang_items! {
    "borrow": ToOwned;
    "boxed": Box;
    "clone": Clone;
    "cmp": PartialEq Eq PartialOrd Ord;
    "convert": From Into TryFrom TryInto AsRef AsMut;
    "default": Default;
    "fmt": Arguments Display Debug LowerHex UpperHex Binary Octal LowerExp UpperExp;
    "hash": Hash;
    "iter": Iterator IntoIterator DoubleEndedIterator ExactSizeIterator Extend FromIterator;
    "marker": Copy Sized Send Sync Unpin;
    "ops": Drop Deref DerefMut Index IndexMut Fn FnMut FnOnce Neg Not
        Add Sub Mul Div Rem Shl Shr BitAnd BitOr BitXor
        AddAssign SubAssign MulAssign DivAssign RemAssign ShlAssign ShrAssign
        BitAndAssign BitOrAssign BitXorAssign
        Range RangeInclusive RangeFrom RangeTo RangeToInclusive RangeFull;
    "option": Option;
    "primitive::number": Integer Signed Unsigned Float;
    "result": Result;
    "string": String ToString;
    "vec": Vec;
}

impl Lang {
    /// Whether it holds for every type, since nothing here has threads.
    pub(super) fn is_automatic(self) -> bool {
        matches!(self, Lang::Send | Lang::Sync | Lang::Unpin)
    }

    pub(super) fn is_call(self) -> bool {
        matches!(self, Lang::Fn | Lang::FnMut | Lang::FnOnce)
    }
}

impl Program<'_> {
    pub(crate) fn lang(&mut self, item: Lang) -> Def {
        if let Some(def) = self.names.lang[item as usize] {
            return def;
        }
        let def = self.needed_item(&format!("{}::{}", item.module(), item.name()));
        self.names.lang[item as usize] = Some(def);
        def
    }

    /// A member that the library is known to have.
    pub(crate) fn lang_member(&mut self, of_trait: Lang, name: &'static str) -> Def {
        let owner = self.lang(of_trait);
        self.member(owner, name).unwrap_or_else(|| self.needed_item(name))
    }

    /// Never reads a file.
    pub(crate) fn is(&self, def: Def, item: Lang) -> bool {
        self[def].lang == Some(item)
    }
}
