//! `debug_struct` and its kind.

use crate::fmt::{Debug, Formatter, Result, Write};

/// Puts four spaces before each line.
struct Indented<'a> {
    out: &'a mut dyn Write,
    at_line_start: bool,
}

impl Write for Indented<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        let mut start = 0;
        for index in 0..text.len() {
            if self.at_line_start {
                self.out.write_str("    ")?;
            }
            self.at_line_start = text.as_bytes()[index] == b'\n';
            if self.at_line_start {
                self.out.write_str(text.between(start, index + 1))?;
                start = index + 1;
            }
        }
        self.out.write_str(text.between(start, text.len()))
    }
}

/// A text with no quotes.
struct Bare<'a>(&'a str);

impl Debug for Bare<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(self.0)
    }
}

/// What the builders share: entries on one line or, with `#`, on one each.
struct Entries<'a, 'b> {
    f: &'a mut Formatter<'b>,
    result: Result,
    count: usize,
}

impl<'a, 'b> Entries<'a, 'b> {
    fn new(f: &'a mut Formatter<'b>, start: &str) -> Self {
        Entries { result: f.write_str(start), f, count: 0 }
    }
    fn write(&mut self, text: &str) -> Result {
        if self.result.is_ok() {
            self.result = self.f.write_str(text);
        }
        self.result
    }

    /// Begins an entry. `open` comes before the first.
    fn begin(&mut self, open: &str) {
        if self.count == 0 {
            let _ = self.write(open);
            if self.f.alternate() {
                let _ = self.write("\n");
            }
        } else if !self.f.alternate() {
            let _ = self.write(", ");
        }
        if self.f.alternate() {
            let _ = self.write("    ");
        }
        self.count += 1;
    }

    fn show(&mut self, value: &dyn Debug) {
        if self.result.is_err() {
            return;
        }
        self.result = if self.f.alternate() {
            let mut indented = Indented { out: self.f.out, at_line_start: false };
            value.fmt(&mut Formatter { out: &mut indented, spec: self.f.spec })
        } else {
            value.fmt(self.f)
        };
    }

    fn key(&mut self, open: &str, key: &dyn Debug) {
        self.begin(open);
        self.show(key);
        let _ = self.write(": ");
    }
    fn value(&mut self, value: &dyn Debug) {
        self.show(value);
        if self.f.alternate() {
            let _ = self.write(",\n");
        }
    }

    /// Ends with `..` as the last entry.
    fn finish_with_dots(&mut self, open: &str, close: &str) -> Result {
        if self.count == 0 {
            self.write(open)?;
            self.write("..")?;
            return self.write(close);
        }
        self.begin(open);
        self.write(if self.f.alternate() { "..\n" } else { ".." })?;
        self.write(close)
    }
}

pub struct DebugStruct<'a, 'b>(Entries<'a, 'b>);

impl<'a, 'b> DebugStruct<'a, 'b> {
    pub(crate) fn new(f: &'a mut Formatter<'b>, name: &str) -> Self {
        DebugStruct(Entries::new(f, name))
    }
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.0.key(if self.0.f.alternate() { " {" } else { " { " }, &Bare(name));
        self.0.value(value);
        self
    }
    pub fn finish(&mut self) -> Result {
        if self.0.count == 0 {
            self.0.result
        } else {
            self.0.write(if self.0.f.alternate() { "}" } else { " }" })
        }
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.finish_with_dots(
            " { ",
            if self.0.count > 0 && self.0.f.alternate() { "}" } else { " }" },
        )
    }
}

pub struct DebugTuple<'a, 'b> {
    entries: Entries<'a, 'b>,
    named: bool,
}

impl<'a, 'b> DebugTuple<'a, 'b> {
    pub(crate) fn new(f: &'a mut Formatter<'b>, name: &str) -> Self {
        DebugTuple { entries: Entries::new(f, name), named: !name.is_empty() }
    }
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.begin("(");
        self.entries.value(value);
        self
    }
    pub fn finish(&mut self) -> Result {
        if self.entries.count == 0 {
            return self.entries.result;
        }
        self.entries.write(
            if self.entries.count == 1 && !self.named && !self.entries.f.alternate() {
                ",)"
            } else {
                ")"
            },
        )
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.finish_with_dots("(", ")")
    }
}

pub struct DebugList<'a, 'b> {
    entries: Entries<'a, 'b>,
    close: &'static str,
}

pub type DebugSet<'a, 'b> = DebugList<'a, 'b>;

impl<'a, 'b> DebugList<'a, 'b> {
    pub(crate) fn new(f: &'a mut Formatter<'b>, open: &str, close: &'static str) -> Self {
        DebugList { entries: Entries::new(f, open), close }
    }
    pub fn entry(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.begin("");
        self.entries.value(value);
        self
    }
    pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, values: I) -> &mut Self {
        for value in values {
            self.entry(&value);
        }
        self
    }
    pub fn finish(&mut self) -> Result {
        self.entries.write(self.close)
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.finish_with_dots("", self.close)
    }
}

pub struct DebugMap<'a, 'b>(Entries<'a, 'b>);

impl<'a, 'b> DebugMap<'a, 'b> {
    pub(crate) fn new(f: &'a mut Formatter<'b>) -> Self {
        DebugMap(Entries::new(f, "{"))
    }
    pub fn key(&mut self, key: &dyn Debug) -> &mut Self {
        self.0.key("", key);
        self
    }
    pub fn value(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.value(value);
        self
    }
    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self {
        self.key(key).value(value)
    }
    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(
        &mut self,
        pairs: I,
    ) -> &mut Self {
        for (key, value) in pairs {
            self.entry(&key, &value);
        }
        self
    }
    pub fn finish(&mut self) -> Result {
        self.0.write("}")
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.finish_with_dots("", "}")
    }
}
