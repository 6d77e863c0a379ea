//! The members that do in C# what Rust does by itself. A file gets only those that it uses.

use super::CSharp;
use crate::check::types::{Int, Kind, Ty};

/// Each with the others that it mentions.
const HELPERS: [(&str, &str, &[&str]); 19] = [
    ("At", include_str!("runtime/At.cs"), &[]),
    ("Bits", include_str!("runtime/Bits.cs"), &[]),
    ("Boxed", include_str!("runtime/Boxed.cs"), &["Ref"]),
    ("CompareBytes", include_str!("runtime/CompareBytes.cs"), &[]),
    ("Copied", include_str!("runtime/Copied.cs"), &[]),
    ("Digits", include_str!("runtime/Digits.cs"), &[]),
    ("Element", include_str!("runtime/Element.cs"), &["Ref"]),
    ("Filled", include_str!("runtime/Filled.cs"), &[]),
    ("Fixed", include_str!("runtime/Fixed.cs"), &["Digits"]),
    ("Maths", include_str!("runtime/Maths.cs"), &[]),
    ("Opaque", include_str!("runtime/Opaque.cs"), &[]),
    ("Option", include_str!("runtime/Option.cs"), &[]),
    ("Panic", include_str!("runtime/Panic.cs"), &[]),
    ("Ref", include_str!("runtime/Ref.cs"), &[]),
    ("SameText", include_str!("runtime/SameText.cs"), &["Str", "CompareBytes"]),
    ("Show", include_str!("runtime/Show.cs"), &["Digits"]),
    ("Str", include_str!("runtime/Str.cs"), &[]),
    ("ToF32", include_str!("runtime/ToF32.cs"), &[]),
    ("Unit", include_str!("runtime/Unit.cs"), &[]),
];

/// `text` with `new` for each whole word `old`.
fn renamed(text: &str, old: &str, new: &str) -> String {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let words = text.split_inclusive(|c| !is_in_word(c));
    words
        .map(|it| {
            if it.trim_end_matches(|c| !is_in_word(c)) == old {
                it.replacen(old, new, 1)
            } else {
                it.into()
            }
        })
        .collect()
}

impl<'a> CSharp<'a, '_> {
    /// Adds a helper to the file, and gives its name there: the user may have taken the usual one.
    pub(super) fn helper(&mut self, usual: &'static str) -> &'a str {
        if usual == "Slice" {
            return self.made_helper(usual, |name| slice_text(name, &format!("{name}<T>"), "T"));
        }
        if let Some(&(name, _)) = self.helpers.get(usual) {
            return name;
        }
        let (_, text, others) = HELPERS.into_iter().find(|it| it.0 == usual).unwrap_or_default();
        let mut text = text.to_owned();
        if text.contains("Slice<byte>") {
            let bytes = self.whole.program.types.intern(Kind::Slice(Ty::U8));
            text = text.replace("Slice<byte>", self.type_name(bytes));
        }
        for &other in others {
            text = renamed(&text, other, self.helper(other));
        }
        self.made_helper(usual, |name| renamed(&text, usual, name))
    }

    /// The same, for one whose text is written from its name.
    pub(super) fn made_helper(
        &mut self,
        usual: &str,
        text: impl FnOnce(&str) -> String,
    ) -> &'a str {
        if let Some(&(name, _)) = self.helpers.get(usual) {
            return name;
        }
        let usual = self.pool.text(usual);
        let name = if super::is_ours(usual) { usual } else { self.names.global(usual) };
        self.helpers.insert(usual, (name, text(name)));
        name
    }

    /// A slice that is not generic. A struct cannot hold a generic struct of itself.
    pub(super) fn own_slice(&mut self, stem: &'a str, item: &str) -> &'a str {
        let name = self.names.global(stem);
        self.helpers.insert(name, (name, slice_text(name, name, item)));
        name
    }

    pub(super) fn own_reference(&mut self, stem: &'a str, to: &str) -> &'a str {
        self.helper("Ref");
        let name = self.names.global(stem);
        self.helpers.insert(
            name,
            (name, include_str!("runtime/OwnRef.cs").replace("$NAME", name).replace("$T", to)),
        );
        name
    }

    /// The name of an integer type, which the file defines if C# lacks it.
    pub(super) fn integer_type(&mut self, int: Int) -> &'static str {
        let name = match int {
            Int::I8 => "sbyte",
            Int::I16 => "short",
            Int::I32 => "int",
            Int::I64 | Int::Isize => "long",
            Int::U8 => "byte",
            Int::U16 => "ushort",
            Int::U32 => "uint",
            Int::U64 | Int::Usize => "ulong",
            Int::I128 => "I128",
            Int::U128 => "U128",
        };
        if int.is_wide() {
            let sign = if int.is_signed() { "0x8000000000000000" } else { "0" };
            self.made_helper(name, |_| {
                include_str!("runtime/Wide.cs").replace("$T", name).replace("$SIGN", sign)
            });
        }
        name
    }

    /// The function that makes a float an integer: the nearest that the type holds, and zero for NaN.
    pub(super) fn saturating(&mut self, int: Int) -> &'a str {
        let (usual, ty) = (format!("To{}", short_name(int)), self.integer_type(int));
        self.made_helper(&usual, |name| {
            include_str!("runtime/Saturating.cs").replace("$T", ty).replace("$NAME", name)
        })
    }
}

/// `I8` to `U128`.
pub(super) fn short_name(int: Int) -> String {
    format!("{}{}", if int.is_signed() { 'I' } else { 'U' }, int.bits())
}

fn slice_text(name: &str, ty: &str, item: &str) -> String {
    include_str!("runtime/Slice.cs")
        .replace("$SLICE", ty)
        .replace("$NAME", name)
        .replace("$T", item)
}
