use crate::intrinsics;

/// What a text can be searched for.
pub trait Pattern {
    /// The length of a match that starts the text.
    fn at_start(&mut self, text: &str) -> Option<usize>;
    /// The length of a match that ends the text.
    fn at_end(&mut self, text: &str) -> Option<usize>;

    /// The start and the end of the first match.
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        for start in 0..text.len() + 1 {
            if text.is_char_boundary(start)
                && let Some(len) = Self::at_start(self, text.between(start, text.len()))
            {
                return Some((start, start + len));
            }
        }
        None
    }

    fn last_in(&mut self, text: &str) -> Option<(usize, usize)> {
        for end in (0..text.len() + 1).rev() {
            if text.is_char_boundary(end)
                && let Some(len) = Self::at_end(self, text.between(0, end))
            {
                return Some((end - len, end));
            }
        }
        None
    }
}

impl Pattern for &str {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        if self.len() <= text.len() && stands_at(*self, text, 0) { Some(self.len()) } else { None }
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        if self.len() <= text.len() && stands_at(*self, text, text.len() - self.len()) {
            Some(self.len())
        } else {
            None
        }
    }
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        if self.is_empty() {
            return Some((0, 0));
        }
        let first = self.as_bytes()[0];
        let bytes = text.as_bytes();
        for start in 0..(text.len() + 1).saturating_sub(self.len()) {
            if bytes[start] == first && stands_at(*self, text, start) {
                return Some((start, start + self.len()));
            }
        }
        None
    }
}

fn stands_at(part: &str, text: &str, start: usize) -> bool {
    intrinsics::compare_bytes(
        part.as_bytes(),
        intrinsics::sub_slice(text.as_bytes(), start, start + part.len()),
    ) == 0
}

fn len_if(c: char, matches: bool) -> Option<usize> {
    if matches { Some(c.len_utf8()) } else { None }
}

impl Pattern for char {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        len_if(*self, text.chars().next()? == *self)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        len_if(*self, text.chars().next_back()? == *self)
    }
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        let mut buffer = [0; 4];
        let mut part: &str = self.encode_utf8(&mut buffer);
        part.first_in(text)
    }
}

impl<F: FnMut(char) -> bool> Pattern for F {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        let c = text.chars().next()?;
        len_if(c, self(c))
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        let c = text.chars().next_back()?;
        len_if(c, self(c))
    }
}

impl Pattern for &[char] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        let c = text.chars().next()?;
        len_if(c, self.contains(&c))
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        let c = text.chars().next_back()?;
        len_if(c, self.contains(&c))
    }
}

impl<const N: usize> Pattern for [char; N] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_end(text)
    }
}
impl<const N: usize> Pattern for &[char; N] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_end(text)
    }
}

impl Pattern for &String {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        self.as_str().at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        self.as_str().at_end(text)
    }
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        self.as_str().first_in(text)
    }
}

impl Pattern for &&str {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        let mut part: &str = **self;
        part.at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        let mut part: &str = **self;
        part.at_end(text)
    }
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        let mut part: &str = **self;
        part.first_in(text)
    }
}
