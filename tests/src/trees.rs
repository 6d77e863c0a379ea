//! Arbitrary trees: odd names, every literal, and attributes and comments anywhere.

use arbitrary::{Result, Unstructured};
use les_core::{Builder, Comment, Literal, Node, Placement};

const NAMES: &str = "a b x1 _ é if else while in true null #if #fn #else #of #tuple #trivia_inParens \
    %inParens # '+ '- '* '** '. ':: '?. '= '=> '-> '< '<< '& '| '&& '? ': '.. '! '$ '~ '++ '!! '|> \
    '=- '+/* '// '.< 'suf++ 'suf!! 'suf[] '[] '{} 'of 'tuple 'in 'MOD 'u< 'not 'sufsq 'IS 'suf \
    'dotted + - . {} [] _[] suf-- 1 1a a' a''' @ ' +i inf.d";
const CHARACTERS: &str = "a0e \n\r\t\0\u{8}\\\"'`/*.-_#@;!|(é😀\u{a0}\u{2028}\u{feff}−";
const MARKERS: &str = "re _px _e5 _u8 _b1 _x ignore impl fraction radix16 a-b true _L s";
const PLACEMENTS: &[Placement] =
    &[Placement::Above, Placement::Before, Placement::After, Placement::Below, Placement::Inside];

/// The trees that `bytes` choose.
pub fn from_bytes<'a>(build: &Builder<'a>, bytes: &[u8]) -> Vec<Node<'a>> {
    let mut maker = Maker { build, choices: Unstructured::new(bytes) };
    maker.list(3, 5).unwrap_or_default()
}

struct Maker<'b, 'a> {
    build: &'b Builder<'a>,
    choices: Unstructured<'b>,
}

impl<'a> Maker<'_, 'a> {
    fn below(&mut self, bound: usize) -> Result<usize> {
        self.choices.choose_index(bound)
    }

    fn one_of<T>(&mut self, options: impl Iterator<Item = T>) -> Result<T> {
        self.choices.choose_iter(options.collect::<Vec<_>>())
    }

    fn list(&mut self, most: usize, depth: usize) -> Result<Vec<Node<'a>>> {
        (0..self.below(most + 1)?).map(|_| self.node(depth)).collect()
    }

    fn node(&mut self, depth: usize) -> Result<Node<'a>> {
        let (build, inner) = (self.build, depth.saturating_sub(1));
        let node = match self.below(if depth == 0 { 3 } else { 9 })? {
            0 | 1 => self.name()?,
            2 => build.literal(self.literal()?),
            3 => build.call(self.node(inner)?, &self.list(3, inner)?),
            4 | 5 => build.call(self.name()?, &self.list(4, inner)?),
            6 => build.call(self.name()?, &[self.node(inner)?]),
            _ => build.call(self.name()?, &[self.node(inner)?, self.node(inner)?]),
        };
        Ok(match self.below(16)? {
            1 if depth > 0 => build.with_attrs(node, &self.list(3, inner / 2)?),
            2 => build.with_attrs(node, &[build.id("%inParens")]),
            3 => build.with_comments(
                node,
                &[Comment::line(self.text()?, *self.choices.choose(PLACEMENTS)?)],
            ),
            4 => build.with_comments(
                node,
                &[Comment::block(self.text()?, *self.choices.choose(PLACEMENTS)?)],
            ),
            _ => node,
        })
    }

    fn name(&mut self) -> Result<Node<'a>> {
        let name = if self.below(8)? == 1 { self.text()? } else { self.one_of(NAMES.split(' '))? };
        Ok(self.build.id(name))
    }

    fn text(&mut self) -> Result<&'a str> {
        let text: Result<String> =
            (0..self.below(5)?).map(|_| self.one_of(CHARACTERS.chars())).collect();
        Ok(self.build.alloc_str(&text?))
    }

    fn literal(&mut self) -> Result<Literal<'a>> {
        let small = self.choices.int_in_range(-2..=2)?;
        let wide = self.choices.arbitrary::<i128>()? >> self.below(128)?;
        let special = *self.choices.choose(&[
            -0.0,
            1e21,
            1e-7,
            f64::INFINITY,
            f64::NEG_INFINITY,
            f64::NAN,
            0.5,
        ])?;
        Ok(match self.below(20)? {
            0 => Literal::I32(small),
            1 => Literal::I32(wide as i32),
            2 => Literal::U32(wide as u32),
            3 => Literal::I64(wide as i64),
            4 => Literal::U64(wide as u64),
            5 => Literal::BigInt(self.build.alloc_str(&wide.to_string())),
            6 => Literal::F32(self.choices.arbitrary()?),
            7 => Literal::F32(special as f32),
            8 => Literal::F64(self.choices.arbitrary()?),
            9 => Literal::F64(special),
            10 => Literal::Str(self.text()?),
            11 => Literal::Char(self.text()?.chars().next().map_or(self.choices.arbitrary(), Ok)?),
            12 => Literal::Symbol(self.text()?),
            13 => Literal::Bytes(self.build.alloc_bytes(&wide.to_le_bytes()[..self.below(8)?])),
            14 => Literal::Bool(small > 0),
            15 => Literal::Null,
            16 => Literal::Void,
            17 => Literal::Tokens(self.one_of("| a + (b) |\"}\"|}|// c".split('|'))?),
            _ => {
                let text = if small > 0 {
                    self.text()?
                } else {
                    self.one_of("5 0 -5 1.5 0x1 1/2".split(' '))?
                };
                Literal::Custom { text, marker: self.build.name(self.one_of(MARKERS.split(' '))?) }
            }
        })
    }
}
