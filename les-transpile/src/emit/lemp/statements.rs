//! Statements, with their comments.

use les_core::internal::{Sym, deep};
use les_core::{Comment, Node, Placement};

use super::{ABSENT, Writer, errors, head, word};
use crate::emit::c_family::curly::{Code, Line, Make, comments_above, comments_behind};
use crate::lower::forms::{present, statements};

impl<'a> Writer<'a> {
    /// The statements of a block, or a lone one.
    pub(super) fn body(&mut self, node: Node<'a>) -> Vec<Line<'a>> {
        let is_block = node.head() == Sym::Braces;
        let mut lines = self.statements(statements(&node), "");
        if is_block && node.is_rich() {
            let above = |it: &Comment<'a>| Line::Comment(it.with_placement(Placement::Above));
            lines.splice(..0, node.comments().iter().map(above));
        }
        lines
    }

    /// `implied` is a modifier that each declaration among them gets, unless it has it.
    pub(super) fn statements(&mut self, nodes: &[Node<'a>], implied: &str) -> Vec<Line<'a>> {
        let (mut out, outer) =
            (Vec::with_capacity(nodes.len()), std::mem::take(&mut self.comments));
        for (index, &node) in nodes.iter().enumerate() {
            let rest = &nodes[index + 1..];
            let (attributes, mut modifiers) = self.attributes(node);
            if !implied.is_empty() && !modifiers.contains(implied) && !modifiers.contains("const ")
            {
                modifiers.push_str(implied);
            }
            let line = deep(|| self.statement(node, self.pool.text(&modifiers), rest));
            let has_members = matches!(
                head(node),
                "#fn" | "#cons" | "#class" | "#struct" | "#enum" | "#namespace"
            );
            let gap =
                (has_members && !matches!(line, Some(Line::Simple(..)))).then_some(Line::Blank);
            out.extend(gap);
            comments_above(node).for_each(|line| out.push(line));
            for comment in self.comments.drain(..) {
                out.push(Line::Comment(comment.with_placement(Placement::Above)));
            }
            for code in attributes {
                out.push(Line::Simple(code, ""));
            }
            out.extend(line);
            comments_behind(node).for_each(|line| out.push(line));
            out.extend(gap);
            if head(node) == "#namespace" && node.args().len() == 2 {
                break;
            }
        }
        self.comments = outer;
        out
    }

    fn statement(
        &mut self,
        node: Node<'a>,
        modifiers: &'a str,
        rest: &[Node<'a>],
    ) -> Option<Line<'a>> {
        let opening = |this: &Self, code: Code<'a>| match modifiers {
            "" => code.at(node.span()),
            _ => this.row(&[modifiers.into(), code]).at(node.span()),
        };
        let keyword = head(node).trim_start_matches('#');
        let (code, body) = match (head(node), node.args()) {
            _ if node.sym() == Sym::Missing => return None,
            ("'{}", _) => {
                let lines = self.statements(node.args(), "");
                return Some(match modifiers.trim_end() {
                    "" => self.block(&lines),
                    words => self.braced(words.into(), &lines),
                });
            }
            ("#rawText", [_]) => return Some(Line::Simple(self.bare_expr(node), "")),
            ("#if", [_, _] | [_, _, _]) => return Some(self.choice(node)),
            ("#try", [body, handlers @ ..]) => return Some(self.attempt(node, *body, handlers)),
            ("#doWhile", &[body, test]) => {
                let (body, test) = (self.body(body), self.expr(test));
                let tail = self.row(&[self.head(" while", test), ";".into()]);
                return Some(self.braced_before(opening(self, "do".into()), &body, tail));
            }
            ("#case", values @ [_, ..]) => {
                let each = self
                    .exprs(values)
                    .into_iter()
                    .flat_map(|it| [" ".into(), "case ".into(), it, ":".into()]);
                return Some(Line::Label(self.row(&each.skip(1).collect::<Vec<_>>())));
            }
            ("#label", &[name]) if word(name) == "'default" => {
                return Some(Line::Label("default:".into()));
            }
            ("#label", &[name]) => {
                let parts = [self.expr(name), if rest.is_empty() { ":;" } else { ":" }.into()];
                return Some(Line::Label(self.row(&parts)));
            }
            ("#switch", &[subject, body]) => {
                let (subject, body) = (self.expr(subject), self.body(body));
                return Some(self.braced(self.head("switch", subject).at(node.span()), &body));
            }
            ("#while" | "#lock" | "#using" | "#fixed", &[inside, body]) => {
                let inside = self.expr(inside);
                (self.head(keyword, inside), Some(body))
            }
            ("#for", &[init, test, step, body]) => {
                let (init, test, step) = (
                    self.for_clause(init),
                    present(test).map(|it| self.expr(it)),
                    self.for_clause(step),
                );
                (self.for_head(&init, test, &step), Some(body))
            }
            ("#foreach", &[variable, items, body]) => {
                let parts = [self.expr(variable), " in ".into(), self.expr(items)];
                (self.head("foreach", self.row(&parts)), Some(body))
            }
            ("#break" | "#continue" | "#return" | "#throw", []) => (keyword.into(), None),
            ("#goto", &[label]) if head(label) == "#label" => ("goto default".into(), None),
            ("#return" | "#throw" | "#goto" | "#gotoCase", &[value]) => {
                let value = self.expr(value);
                (
                    self.row(&[
                        if keyword == "gotoCase" { "goto case" } else { keyword }.into(),
                        " ".into(),
                        value,
                    ]),
                    None,
                )
            }
            _ => match self.declaration(node, modifiers.into(), rest) {
                Some(line) => return Some(line),
                None => (self.bare_expr(node), None),
            },
        };
        Some(match body.map(|body| self.body(body)) {
            Some(lines) => self.braced(opening(self, code), &lines),
            None => opening(self, code).statement(),
        })
    }

    fn for_clause(&mut self, node: Node<'a>) -> Vec<Code<'a>> {
        self.exprs(node.args_of(Sym::Hash).unwrap_or(&[node]))
    }

    fn choice(&mut self, node: Node<'a>) -> Line<'a> {
        let (mut clauses, mut rest) = (Vec::new(), Some(node));
        while let Some(next) = rest.take() {
            let (opening, body) = match (head(next), next.args()) {
                ("#if", [test, then, otherwise @ ..]) if otherwise.len() < 2 => {
                    rest = otherwise.first().copied();
                    let test = self.expr(*test);
                    (self.head(if clauses.is_empty() { "if" } else { "else if" }, test), *then)
                }
                _ => ("else".into(), next),
            };
            let body = self.body(body);
            clauses.push(self.clause(opening.at(next.span()), &body));
        }
        self.chain(&clauses)
    }

    fn attempt(&mut self, node: Node<'a>, body: Node<'a>, handlers: &[Node<'a>]) -> Line<'a> {
        let lines = self.body(body);
        let mut clauses = vec![self.clause(Code::word("try").at(node.span()), &lines)];
        for &handler in handlers {
            let (opening, body) = match (head(handler), handler.args()) {
                ("#finally", &[body]) => ("finally".into(), body),
                ("#catch", &[caught, test, body]) => {
                    let [caught, test] =
                        [caught, test].map(|part| present(part).map(|it| self.expr(it)));
                    let catch = caught.map_or("catch".into(), |it| self.head("catch", it));
                    (self.row(&[catch, test.map_or("".into(), |it| self.head(" when", it))]), body)
                }
                _ => (self.fail(errors::inexpressible(handler, "this part of a `try`")), ABSENT),
            };
            let lines = self.body(body);
            clauses.push(self.clause(opening.at(handler.span()), &lines));
        }
        self.chain(&clauses)
    }
}
