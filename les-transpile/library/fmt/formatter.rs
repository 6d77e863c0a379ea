use crate::fmt::arguments::Spec;
use crate::fmt::{
    self, Alignment, Arguments, DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple, Result,
    Write,
};

pub struct Formatter<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) spec: Spec,
}

impl<'a> Formatter<'a> {
    pub fn write_str(&mut self, text: &str) -> Result {
        self.out.write_str(text)
    }
    pub(crate) fn write_char(&mut self, c: char) -> Result {
        self.out.write_str(c.encode_utf8(&mut [0; 4]))
    }
    pub fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        fmt::write(self.out, arguments)
    }
    pub fn fill(&self) -> char {
        self.spec.fill
    }
    pub fn align(&self) -> Option<Alignment> {
        self.spec.align
    }
    pub fn width(&self) -> Option<usize> {
        self.spec.width
    }
    pub fn precision(&self) -> Option<usize> {
        self.spec.precision
    }
    pub fn sign_plus(&self) -> bool {
        self.spec.plus
    }
    pub fn alternate(&self) -> bool {
        self.spec.alternate
    }
    pub fn sign_aware_zero_pad(&self) -> bool {
        self.spec.zero
    }

    pub fn pad(&mut self, mut text: &str) -> Result {
        if self.spec.width.is_none() && self.spec.precision.is_none() {
            return self.write_str(text);
        }
        let mut count = 0;
        for index in 0..text.len() {
            if text.is_char_boundary(index) {
                if let Some(most) = self.spec.precision
                    && count == most
                {
                    text = text.between(0, index);
                    break;
                }
                count += 1;
            }
        }
        let after = self.fill_before(count, Alignment::Left)?;
        self.write_str(text)?;
        self.repeat(self.spec.fill, after)
    }

    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, digits: &str) -> Result {
        let after = self.begin_number(
            !is_nonnegative,
            if self.spec.alternate { prefix } else { "" },
            digits.len(),
        )?;
        self.write_str(digits)?;
        self.repeat(self.spec.fill, after)
    }

    /// Writes all that stands before `len` digits, and says how much fill must follow them.
    pub(crate) fn begin_number(
        &mut self,
        negative: bool,
        prefix: &str,
        len: usize,
    ) -> crate::result::Result<usize, fmt::Error> {
        let sign = if negative {
            "-"
        } else if self.spec.plus {
            "+"
        } else {
            ""
        };
        let len = sign.len() + prefix.len() + len;
        let after = if self.spec.zero { 0 } else { self.fill_before(len, Alignment::Right)? };
        if !sign.is_empty() {
            self.write_str(sign)?;
        }
        if !prefix.is_empty() {
            self.write_str(prefix)?;
        }
        if self.spec.zero {
            self.repeat('0', self.spare(len))?;
        }
        Ok(after)
    }

    fn spare(&self, len: usize) -> usize {
        match self.spec.width {
            Some(width) if width > len => width - len,
            _ => 0,
        }
    }

    /// Writes the fill before `len` characters, and says how much must follow them.
    fn fill_before(
        &mut self,
        len: usize,
        usual: Alignment,
    ) -> crate::result::Result<usize, fmt::Error> {
        let spare = self.spare(len);
        let before = match self.spec.align.unwrap_or(usual) {
            Alignment::Left => 0,
            Alignment::Center => spare / 2,
            Alignment::Right => spare,
        };
        self.repeat(self.spec.fill, before)?;
        Ok(spare - before)
    }

    pub(crate) fn repeat(&mut self, c: char, count: usize) -> Result {
        for _ in 0..count {
            self.write_char(c)?;
        }
        Ok(())
    }

    pub fn debug_struct<'b>(&'b mut self, name: &str) -> DebugStruct<'b, 'a> {
        DebugStruct::new(self, name)
    }
    pub fn debug_tuple<'b>(&'b mut self, name: &str) -> DebugTuple<'b, 'a> {
        DebugTuple::new(self, name)
    }
    pub fn debug_list<'b>(&'b mut self) -> DebugList<'b, 'a> {
        DebugList::new(self, "[", "]")
    }
    pub fn debug_set<'b>(&'b mut self) -> DebugSet<'b, 'a> {
        DebugSet::new(self, "{", "}")
    }
    pub fn debug_map<'b>(&'b mut self) -> DebugMap<'b, 'a> {
        DebugMap::new(self)
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        self.out.write_str(text)
    }
}
