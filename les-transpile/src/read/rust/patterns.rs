//! Patterns.

use les_core::Node;
use les_core::internal::{Style, Sym};
use syn::{Pat, PatIdent};

use super::Reader;

impl<'a> Reader<'a, '_> {
    pub(super) fn pattern(&mut self, pattern: &Pat) -> Node<'a> {
        let (node, attributes) = match pattern {
            Pat::Ident(p) => (self.binding(p), &p.attrs),
            Pat::Wild(p) => (self.word(Sym::Underscore, &p.underscore_token), &p.attrs),
            Pat::Rest(p) => (self.word(Sym::Rest, &p.dot2_token), &p.attrs),
            Pat::Lit(p) => (self.literal(&p.lit), &p.attrs),
            Pat::Path(p) => (self.uncalled_path(p.qself.as_ref(), &p.path), &p.attrs),
            Pat::Macro(p) => (self.macro_call(&p.mac), &p.attrs),
            Pat::Range(p) => (self.range(p), &p.attrs),
            Pat::Paren(p) => (self.pattern(&p.pat), &p.attrs),
            Pat::Type(p) => {
                let sides = [self.pattern(&p.pat), self.ty(&p.ty)];
                (self.operator(self.word(Sym::Colon, &p.colon_token), &sides), &p.attrs)
            }
            Pat::Guard(p) => {
                let inner = self.pattern(&p.pat);
                (self.guarded(inner, Some(&p.guard)), &p.attrs)
            }
            Pat::Or(p) => {
                let cases = self.patterns(&p.cases);
                (
                    cases[1..]
                        .iter()
                        .fold(cases[0], |left, &right| self.joined(Sym::BitOr, &[left, right])),
                    &p.attrs,
                )
            }
            Pat::Reference(p) => {
                let to = match (self.pattern(&p.pat), &p.mutability) {
                    (to, Some(token)) => self.form(self.word(Sym::Mut, token), &[to]),
                    (to, None) if to.head() == Sym::Mut => self.in_parens(to),
                    (to, None) => to,
                };
                (self.operator(self.word(Sym::BitAnd, &p.and_token), &[to]), &p.attrs)
            }
            Pat::Tuple(p) => {
                let items = self.patterns(&p.elems);
                (self.brackets(Sym::Tuple, &items, self.around(p.paren_token.span)), &p.attrs)
            }
            Pat::Slice(p) => {
                let items = self.patterns(&p.elems);
                (self.brackets(Sym::Array, &items, self.around(p.bracket_token.span)), &p.attrs)
            }
            Pat::TupleStruct(p) => {
                let (path, items) = (self.path(p.qself.as_ref(), &p.path), self.patterns(&p.elems));
                (self.call(path, &items, self.around(p.paren_token.span)), &p.attrs)
            }
            Pat::Struct(p) => {
                let (path, mut fields) = (self.path(p.qself.as_ref(), &p.path), Vec::new());
                for field in &p.fields {
                    let inner = self.pattern(&field.pat);
                    fields.push(self.field(
                        &field.member,
                        inner,
                        field.colon_token.is_some(),
                        &field.attrs,
                    ));
                }
                fields.extend(p.rest.as_ref().map(|rest| self.word(Sym::Rest, &rest.dot2_token)));
                (self.construct(path, fields, self.around(p.brace_token.span)), &p.attrs)
            }
            _ => return self.raw(pattern),
        };
        self.with_attributes(node, attributes)
    }

    fn patterns<'p>(&mut self, patterns: impl IntoIterator<Item = &'p Pat>) -> Vec<Node<'a>> {
        patterns.into_iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn binding(&mut self, binding: &PatIdent) -> Node<'a> {
        let mut node = self.ident(&binding.ident).add_style(Style::AS_DECLARED);
        for word in [
            self.modifier("mut", binding.mutability.as_ref()),
            self.modifier("ref", binding.by_ref.as_ref()),
        ] {
            node = word.map_or(node, |word| self.form(word, &[node]));
        }
        let Some((at, inner)) = &binding.subpat else { return node };
        let inner = self.pattern(inner);
        self.form(self.word(Sym::CoreAt, at), &[node, inner])
    }
}
