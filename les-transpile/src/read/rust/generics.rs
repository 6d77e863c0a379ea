//! Generic parameters and `where` clauses.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::lists::{Elements, End};
use super::nodes::Clause;
use super::reader::{Read, Reader, Rule};
use super::tokens::Kind;
use super::types::Plus;

impl<'a, 't> Reader<'a, 't> {
    /// Whether the token `distance` ahead is a `<` of parameters, and not that of `<T>::name`.
    pub(super) fn starts_generics(&self, distance: usize) -> bool {
        use Kind::*;
        if self.ahead(distance) != Lt {
            return false;
        }
        let mut next = self.at + distance + 1;
        match self.tokens[next].kind {
            Gt | Pound | Const | Lifetime => return true,
            Dollar => match self.behind_value(next) {
                Some(end) => next = end - 1,
                None => return self.tokens[next + 1].kind != Lt,
            },
            Name if self.text_of(next) == "unroll" => return true,
            kind if kind.is_name() => {}
            _ => return false,
        }
        matches!(self.tokens[next + 1].kind, Gt | Comma | Colon | Eq)
    }

    /// `owner<elements>`, where `owner` starts at the token `first`.
    pub(super) fn generic_list(
        &mut self,
        first: usize,
        owner: Node<'a>,
        element: Rule<'a, 't>,
    ) -> Read<Node<'a>> {
        let (open, start) = (self.at, self.items.len());
        self.items.push(owner);
        self.angled(element)?;
        let of = Sym::Of.at(self.span_from(open)).add_style(Style::GENERICS);
        Ok(self.pop_call(first, of, start, Style::OPERATOR))
    }

    /// A declared `name`, or `name!(parameters)`.
    pub(super) fn generic_name(&mut self, style: Style) -> Read<Node<'a>> {
        let (first, name) = (self.at, self.name()?);
        let name = if name.is_call() { name } else { name.add_style(style) };
        if !self.starts_with(b'<') {
            return Ok(name);
        }
        let generic = self.generic_list(first, name, Self::generic_parameter)?;
        Ok(if generic.args().len() == 1 { name } else { generic })
    }

    /// `'a: 'b`, `T: bounds = Default` or `const N: usize = 1`
    pub(super) fn generic_parameter(&mut self) -> Read<Node<'a>> {
        let attributes = self.outer_attributes()?;
        let (first, constant) = (self.at, self.eat_keyword(Kind::Const, Sym::Const));
        let name = match self.kind() {
            Kind::Lifetime => self.lifetime(),
            kind if kind.is_name() => self.word().add_style(Style::TYPE_NAME),
            _ => self.name_or_underscore()?,
        };
        let bounds = match constant {
            Some(_) if !self.starts_with(b':') => return self.expected("`:`"),
            Some(_) => self.clause(b':', Self::ty)?,
            None => self.bounds_clause()?,
        };
        let default = self.clause(b'=', Self::type_or_constant)?;
        let mut parameter = self.declaration(name, bounds, default);
        if let Some(word) = constant {
            parameter = self.form(first, word, &[parameter]);
        }
        Ok(self.pop_attributes(parameter, attributes))
    }

    /// `: bounds`. An empty list is as good as none.
    pub(super) fn bounds_clause(&mut self) -> Read<Option<Clause<'a>>> {
        let Some(mark) = self.eat_one(b':') else { return Ok(None) };
        Ok(self.bounds(Plus::Continues)?.map(|node| Clause { mark, node }))
    }

    /// The attribute `where(…)`, if a clause with any predicates is next.
    #[inline]
    pub(super) fn where_clause(&mut self) -> Read<Option<Node<'a>>> {
        let first = self.at;
        let Some(word) = self.eat_keyword(Kind::Where, Sym::Where) else { return Ok(None) };
        let start = self.elements(End::Clause, Elements::of(Self::predicate))?;
        let style = Style::CALL.and(Style::ENDS_LINE);
        Ok((start < self.items.len()).then(|| self.pop_call(first, word, start, style)))
    }

    /// `T: bounds`, `'a: 'b` or `for<'a> T: bounds`
    fn predicate(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let attributes = self.outer_attributes()?;
        let subject = match self.kind() {
            Kind::Lifetime => self.lifetime(),
            Kind::For if self.starts_generics(1) => self.for_all(Self::ty)?,
            _ => self.ty()?,
        };
        if subject.head() == Sym::Dollar && !self.starts_with(b':') {
            return Ok(subject);
        }
        let colon = Sym::Colon.at(self.expect_one(b':', "`:`")?);
        Ok(match self.bounds(Plus::Continues)? {
            Some(bounds) if attributes == self.items.len() => {
                self.operation(start.at, colon, &[subject, bounds])
            }
            _ => self.raw_since(start),
        })
    }
}
