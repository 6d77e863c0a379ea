//! Trees between two steps of an expansion, in Rust's syntax. Each of our forms is written by hand,
//! and the back end writes the Rust around them.

use les_core::internal::{Style, Sym, Variable, deep};
use les_core::{Arena, Diagnostic, Node, Sources};

use crate::emit::{Options, Setting, Threads};
use crate::expand::standard::is_macro_name;
use crate::expand::surface::Form;
use crate::read::canonical;

/// `trees` as statements. What is neither Rust nor a form of ours is shown as LES.
pub(crate) fn show(sources: &Sources<'_>, trees: &[Node<'_>]) -> String {
    Shower { arena: &Arena::new(), sources, forms: Vec::new() }.statements(trees)
}

struct Shower<'a, 's> {
    arena: &'a Arena,
    sources: &'s Sources<'s>,
    /// The text of each form for which a name stands in.
    forms: Vec<String>,
}

/// Whether `form` is a statement that needs no `;`.
fn ends_itself(form: Node<'_>) -> bool {
    matches!(form.head(), Sym::CoreUnroll | Sym::CoreDefine | Sym::CoreComptime)
        || matches!(Form::of(form), Some(Form::For(_) | Form::If(_)))
}

fn stand_in(index: usize) -> String {
    format!("les_form_{index}_")
}

/// Raw text that ends with these needs no `;`.
const BRACES: &str = "{}";

/// `text` with `form` in the place of `stand_in`, at the indentation of its line.
fn with_form(text: &str, stand_in: &str, form: &str) -> String {
    let Some((before, after)) = text.split_once(stand_in) else { return text.to_owned() };
    let line = before.rsplit('\n').next().unwrap_or_default();
    let indentation = &line[..line.len() - line.trim_start().len()];
    let after =
        if form.ends_with('}') { after.strip_prefix(BRACES).unwrap_or(after) } else { after };
    [before, &form.replace('\n', &format!("\n{indentation}")), after].concat()
}

impl<'a> Shower<'a, '_> {
    fn statements(&mut self, trees: &[Node<'a>]) -> String {
        let outer = self.forms.len();
        let masked: Vec<_> = trees.iter().map(|&tree| self.masked(tree)).collect();
        let (sources, threads) = (self.sources, Threads::One);
        let options = Options { sources, marks: false, threads, setting: Setting::Rust };
        let emitted = super::translate(self.arena, &masked, &options);
        let mut text = if emitted.diagnostics.iter().any(Diagnostic::is_error) {
            masked.iter().copied().map(canonical::text).collect::<Vec<_>>().join(",\n")
        } else {
            emitted.text.trim_end().to_owned()
        };
        for (index, form) in self.forms.drain(outer..).enumerate() {
            text = with_form(&text, &stand_in(outer + index), &form);
        }
        text
    }

    fn joined(&mut self, parts: &[Node<'a>], separator: &str) -> String {
        let texts: Vec<_> = parts.iter().map(|&part| self.part(part)).collect();
        texts.join(separator)
    }

    fn part(&mut self, part: Node<'a>) -> String {
        match (part.head(), part.args()) {
            (Sym::Tuple, rows) => format!("({})", self.joined(rows, ", ")),
            (Sym::Braces, statements) => match self.statements(statements) {
                text if text.contains('\n') => {
                    format!("{{\n    {}\n}}", text.replace('\n', "\n    "))
                }
                text => format!("{{ {text} }}"),
            },
            _ => {
                let part = part.bare().with_style(part.style().without(Style::PLACE));
                self.statements(&[part])
            }
        }
    }

    /// `node` with something that the back end can write in the place of each form.
    fn masked(&mut self, node: Node<'a>) -> Node<'a> {
        let builder = self.arena.builder();
        let mut node = node;
        if node.is_rich() && !matches!(node.head(), Sym::CoreDefine) {
            let attributes: Vec<_> = node.attrs().iter().map(|&it| self.masked(it)).collect();
            node = builder.with_attrs(node, &attributes);
        }
        let Some(target) = node.target() else { return node };
        match deep(|| self.form(node, target)) {
            Some(text) if ends_itself(node) => {
                self.forms.push(text);
                let raw = builder.str(&(stand_in(self.forms.len() - 1) + BRACES));
                builder.form(Sym::RawText, &[raw], node.span())
            }
            Some(text) => {
                self.forms.push(text);
                builder.with_contents(node, builder.id(&stand_in(self.forms.len() - 1)))
            }
            None => {
                let parts: Vec<_> =
                    deep(|| node.parts().iter().map(|&part| self.masked(part)).collect());
                let call = builder.call(parts[0], &parts[1..]).with_style(node.style());
                builder.with_contents(node, call)
            }
        }
    }

    fn dollar_form(&mut self, form: Form<'a>) -> String {
        match form {
            Form::Value(block) => format!("${}", self.part(block)),
            Form::Each(items) => format!("$(..{})", self.part(items)),
            Form::Let(statement) => format!("${}", self.part(statement).trim_end_matches(';')),
            Form::For(phrase) | Form::If(phrase) => {
                let word = |this: &mut Self, part: Node<'a>| match part.sym() {
                    word @ (Sym::For | Sym::In | Sym::If | Sym::Else) => word.as_str().to_owned(),
                    _ => this.part(part),
                };
                let words: Vec<_> = phrase.parts().iter().map(|&part| word(self, part)).collect();
                format!("${}", words.join(" "))
            }
        }
    }

    fn form(&mut self, call: Node<'a>, target: Node<'a>) -> Option<String> {
        if let Some(Variable { name, is_run, .. }) = Variable::of(call) {
            return Some(if is_run { format!("$(..{name})") } else { format!("${name}") });
        }
        if let Some(form) = Form::of(call) {
            return Some(self.dollar_form(form));
        }
        let name = target.as_id()?.as_str();
        Some(match (call.head(), call.args()) {
            (Sym::CorePaste, pieces) => format!("$<{}>", self.joined(pieces, " ")),
            (Sym::CoreDefine, &[pattern, template]) => {
                let (head, body) = (self.part(pattern), self.part(template));
                if pattern.in_parens() {
                    format!("define ({head}) {body}")
                } else {
                    format!("define {head} {body}")
                }
            }
            (Sym::CoreQuote, &[template]) => format!("quote {}", self.part(template)),
            (Sym::CoreComptime, &[items]) => format!("comptime {}", self.statements(items.args())),
            (Sym::CoreUnroll, &[binder, _, list, body]) => {
                let [binder, list, body] = [binder, list, body].map(|part| self.part(part));
                format!("unroll {binder} in {list} {body}")
            }
            (_, args) if name.starts_with('#') && is_macro_name(name) => {
                format!("{name}({})", self.joined(args, ", "))
            }
            _ => return None,
        })
    }
}
