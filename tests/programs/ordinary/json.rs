//! A JSON reader that borrows from its text, and a printer that indents.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::iter::Peekable;
use std::ops::Index;
use std::str::CharIndices;

#[derive(Debug, Clone, PartialEq, Default)]
enum Json<'a> {
    #[default]
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'a, str>),
    List(Vec<Json<'a>>),
    Object(BTreeMap<Cow<'a, str>, Json<'a>>),
}

#[derive(Debug)]
enum Error {
    End,
    Unexpected(usize, char),
    Number(std::num::ParseFloatError),
}

impl From<std::num::ParseFloatError> for Error {
    fn from(error: std::num::ParseFloatError) -> Self {
        Error::Number(error)
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;

struct Reader<'a> {
    text: &'a str,
    chars: Peekable<CharIndices<'a>>,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Result<(usize, char)> {
        while self.chars.next_if(|&(_, c)| c.is_whitespace()).is_some() {}
        self.chars.peek().copied().ok_or(Error::End)
    }

    fn eat(&mut self, wanted: char) -> Result<()> {
        match self.peek()? {
            (_, c) if c == wanted => Ok(drop(self.chars.next())),
            (at, c) => Err(Error::Unexpected(at, c)),
        }
    }

    fn list<T, C: Default + Extend<T>>(&mut self, [open, close]: [char; 2], mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<C> {
        self.eat(open)?;
        let mut items = C::default();
        let mut first = true;
        while self.eat(close).is_err() {
            if !std::mem::take(&mut first) {
                self.eat(',')?;
            }
            items.extend([item(self)?]);
        }
        Ok(items)
    }

    fn text(&mut self) -> Result<Cow<'a, str>> {
        let start = self.peek()?.0 + 1;
        self.eat('"')?;
        let mut text = Cow::Borrowed("");
        loop {
            match (self.chars.next().ok_or(Error::End)?, &mut text) {
                ((_, '"'), _) => return Ok(text),
                ((_, '\\'), text) => text.to_mut().push(match self.chars.next().ok_or(Error::End)? {
                    (_, 'n') => '\n',
                    (at, 'u') => {
                        let digits: String = self.chars.by_ref().take(4).map(|(_, c)| c).collect();
                        u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32).ok_or(Error::Unexpected(at, 'u'))?
                    }
                    (_, other) => other,
                }),
                ((at, c), Cow::Borrowed(part)) => *part = &self.text[start..at + c.len_utf8()],
                ((_, c), Cow::Owned(owned)) => owned.push(c),
            }
        }
    }

    fn value(&mut self) -> Result<Json<'a>> {
        let (at, first) = self.peek()?;
        Ok(match first {
            '"' => Json::Text(self.text()?),
            '[' => Json::List(self.list(['[', ']'], Self::value)?),
            '{' => Json::Object(self.list(['{', '}'], |this| Ok((this.text()?, this.eat(':').and_then(|()| this.value())?)))?),
            _ => {
                let len = std::iter::from_fn(|| self.chars.next_if(|(_, c)| c.is_ascii_alphanumeric() || "+-.".contains(*c))).count();
                match &self.text[at..][..len] {
                    "" => return Err(Error::Unexpected(at, first)),
                    "null" => Json::Null,
                    word @ ("true" | "false") => Json::Bool(word == "true"),
                    number => Json::Number(number.parse()?),
                }
            }
        })
    }
}

impl<'a> Index<&str> for Json<'a> {
    type Output = Json<'a>;
    fn index(&self, key: &str) -> &Self::Output {
        static NULL: Json<'static> = Json::Null;
        if let Json::Object(fields) = self { fields.get(key).unwrap_or(&NULL) } else { &NULL }
    }
}

impl Json<'_> {
    fn print(&self, out: &mut dyn Write, depth: usize) -> fmt::Result {
        let (marks, items): (_, Vec<(Option<&str>, &Json)>) = match self {
            Json::Null => return out.write_str("null"),
            Json::Bool(value) => return write!(out, "{value}"),
            Json::Number(value) => return write!(out, "{value}"),
            Json::Text(value) => return write!(out, "{value:?}"),
            Json::List(items) => ("[]", items.iter().map(|item| (None, item)).collect()),
            Json::Object(fields) => ("{}", fields.iter().map(|(key, value)| (Some(key.as_ref()), value)).collect()),
        };
        let (open, close) = marks.split_at(1);
        writeln!(out, "{open}")?;
        for (key, item) in items {
            write!(out, "{:1$}", "", 2 * depth + 2)?;
            key.map_or(Ok(()), |key| write!(out, "{key:?}: "))?;
            item.print(out, depth + 1)?;
            out.write_char('\n')?;
        }
        write!(out, "{close:>width$}", width = 2 * depth + 1)
    }
}

fn main() {
    for text in [r#"{"b": [1, -2.5e3, null], "a\u00e9": {"c": "x\ny"}, "ok": true}"#, "[1,", "[1 2]", "[1.2.3]", "[]"] {
        match (Reader { text, chars: text.char_indices().peekable() }).value() {
            Ok(json) => {
                let mut out = String::new();
                json.print(&mut out, 0).unwrap();
                println!("{out}\n{:?} {}", json["aé"]["c"], json["none"] == Json::default());
            }
            Err(error) => println!("{error:?}"),
        }
    }
}
