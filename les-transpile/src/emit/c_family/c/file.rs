//! The source file: its parts, in an order that C accepts.

use les_core::{Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::commented;
use super::needs::Header;
use super::{C, reserved};
use crate::check::flat::FunctionId;
use crate::check::names::DefKind;
use crate::check::types::{Instance, List};
use crate::emit::Part;
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::whole::Entry;

/// What a library needs of `<string.h>`, which a compiler for a small device may lack.
const STRING_FUNCTIONS: &str = "#if __STDC_HOSTED__
#include <string.h>
#else
#include <stddef.h>
int memcmp(const void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
int strcmp(const char *, const char *);
size_t strlen(const char *);
#endif";

impl<'a> C<'a> {
    pub(super) fn source_file(&mut self) -> Vec<Line<'a>> {
        let entries = self.whole.entries.clone();
        self.name_items(&entries);
        let main = self.outer_main();
        self.write_all();

        let own: Vec<_> = entries
            .iter()
            .filter_map(|it| if let Entry::Function(id) = it.0 { Some(id) } else { None })
            .collect();
        let support = self.support(&own);
        let (early, mut prototypes) = self.prototypes(&[&support[..], &own].concat());
        let (mut top, mut rest) = (Vec::new(), Vec::new());
        for (entry, node) in entries {
            let free = if rest.is_empty() { &mut top } else { &mut rest };
            match entry {
                Entry::Raw(text) => {
                    free.extend(commented(node, Some(Line::Simple(Code::raw(text), ""))))
                }
                Entry::Comments | Entry::Import(_) => free.extend(commented(node, None)),
                Entry::Function(id) if !self.functions.written.contains_key(&id) => {}
                Entry::Function(id) if self.whole.function(id).body.is_none() => {
                    prototypes.extend(commented(node, self.foreign_prototype(id, node)));
                }
                Entry::Function(id) => {
                    let mut lines = vec![self.function_line(id, node.span())];
                    lines.extend(
                        self.wrapper(id).into_iter().flat_map(|wrapper| [Line::Blank, wrapper]),
                    );
                    rest.extend(
                        [Line::Blank]
                            .into_iter()
                            .chain(commented(node, lines))
                            .chain([Line::Blank]),
                    );
                }
                Entry::Constant(_) | Entry::Type(_) => {}
            }
        }
        rest.extend(main);
        let support = support
            .into_iter()
            .flat_map(|id| [self.function_line(id, les_core::Span::NONE), Line::Blank])
            .collect();
        let constants = self.constant_lines();
        let (types, helpers) = (
            std::mem::take(&mut self.types.written.lines),
            std::mem::take(&mut self.needs.helpers),
        );
        let tables = std::mem::take(&mut self.constants.table_lines);
        [
            self.include_lines(),
            top,
            types,
            helpers,
            early,
            tables,
            constants,
            prototypes,
            support,
            rest,
        ]
        .join(&Line::Blank)
    }

    /// The user's own things get their names first, and first of all those that others link to.
    fn name_items(&mut self, entries: &[(Entry<'a>, Node<'a>)]) {
        let functions = || {
            entries.iter().filter_map(|&(entry, node)| {
                if let Entry::Function(id) = entry { Some((id, node)) } else { None }
            })
        };
        functions().for_each(|(id, node)| self.name_if_linked(id, node));
        self.whole.exported_drops.clone().into_iter().for_each(|(ty, id)| self.export_drop(ty, id));
        functions().for_each(|(id, _)| self.name_if_exported(id));
        for (id, _) in functions() {
            if self.whole.item(id).is_some_and(|it| self.is_written_anyway(it)) {
                self.wanted_function(id);
            }
        }
        for &(entry, _) in entries {
            match entry {
                Entry::Constant(id) => _ = self.wanted_constant(id),
                Entry::Type(ty) => _ = self.own_name(ty),
                _ => {}
            }
        }
        for &(entry, _) in entries {
            if let Entry::Type(ty) = entry {
                self.object_name(ty);
            }
        }
    }

    /// Whether a function is in the file even if nothing calls it: one that has but one instance.
    fn is_written_anyway(&mut self, item: Instance) -> bool {
        let owner = self.whole.program.parent_if(item.def, DefKind::Impl);
        item.args == List::EMPTY
            && owner.is_none_or(|it| self.whole.program.header(it).of_trait.is_none())
    }

    fn write_all(&mut self) {
        while !self.functions.waiting.is_empty() || !self.constants.waiting.is_empty() {
            let mut functions = std::mem::take(&mut self.functions.waiting);
            functions.sort_unstable();
            functions.into_iter().for_each(|id| self.write_function(id));
            std::mem::take(&mut self.constants.waiting)
                .into_iter()
                .for_each(|id| self.write_constant(id));
        }
    }

    /// The functions that the user did not write, each after those that it calls where that can be.
    fn support(&self, own: &[FunctionId]) -> Vec<FunctionId> {
        let written = &self.functions.written;
        let (mut order, mut seen) = (Vec::new(), FxHashSet::from_iter(own.iter().copied()));
        let called = own.iter().filter_map(|id| written.get(id)).flat_map(|it| &it.callees);
        let drops = self.whole.exported_drops.iter().map(|(_, id)| id);
        for &root in
            called.chain(drops).chain(&self.functions.used_by_data).chain(&self.whole.finish)
        {
            let mut path = if seen.insert(root) { vec![(root, 0)] } else { Vec::new() };
            while let Some((id, next)) = path.pop() {
                let Some(&callee) = written[&id].callees.get(next) else {
                    order.push(id);
                    continue;
                };
                path.push((id, next + 1));
                path.extend(seen.insert(callee).then_some((callee, 0)));
            }
        }
        order
    }

    /// Those that constants and tables need, and those of functions that are called from above.
    fn prototypes(&mut self, order: &[FunctionId]) -> (Vec<Line<'a>>, Vec<Line<'a>>) {
        let places: FxHashMap<_, _> =
            order.iter().enumerate().map(|(place, &id)| (id, place)).collect();
        let (by_data, mut by_code) =
            (FxHashSet::from_iter(self.functions.used_by_data.clone()), FxHashSet::default());
        for (caller, written) in &self.functions.written {
            by_code.extend(
                written
                    .callees
                    .iter()
                    .filter(|&callee| places.get(callee) > places.get(caller))
                    .copied(),
            );
        }
        let (mut early, mut late) = (Vec::new(), Vec::new());
        for &id in order {
            if by_data.contains(&id) {
                early.push(self.whole_head(id).statement());
            } else if by_code.contains(&id) && self.whole.function(id).body.is_some() {
                late.push(self.whole_head(id).statement());
            }
        }
        (early, late)
    }

    fn function_line(&mut self, id: FunctionId, at: les_core::Span) -> Line<'a> {
        let head = self.whole_head(id).at(at);
        Line::Function(self.clause(head, &self.functions.written[&id].body))
    }

    /// None for a function of the standard library, whose header knows its types better.
    fn foreign_prototype(&mut self, id: FunctionId, node: Node<'a>) -> Option<Line<'a>> {
        let has_imports = self.whole.entries.iter().any(|it| matches!(it.0, Entry::Import(_)));
        let is_known = has_imports && reserved::is_standard_function(self.wanted_function(id));
        (!is_known).then(|| self.whole_head(id).at(node.span()).statement())
    }

    pub(super) fn include_lines(&mut self) -> Vec<Line<'a>> {
        let is_hosted = self.whole.main.is_some()
            || [Header::Stdio, Header::Stdlib, Header::Math].iter().any(|&it| self.needs.has(it));
        let line = |name| {
            if name == "string.h" && !is_hosted {
                STRING_FUNCTIONS.into()
            } else {
                format!("#include <{name}>")
            }
        };
        let mut lines: Vec<_> = self.needs.headers().map(line).collect();
        if self.part == Part::Source {
            for header in
                self.whole.entries.clone().into_iter().filter_map(|it| {
                    if let Entry::Import(header) = it.0 { Some(header) } else { None }
                })
            {
                lines.extend(self.import(header));
            }
            lines.extend(
                self.needs.warnings.iter().map(|warning| format!("\n{}", warning.pragma())),
            );
        }
        vec![Line::Verbatim(self.pool.text(&lines.join("\n")))]
    }

    fn import(&mut self, header: Node<'a>) -> Option<String> {
        let is_fit = |c: char| c.is_alphanumeric() || "_-+./ ".contains(c);
        let name = header
            .as_str()
            .filter(|name| !name.is_empty() && name.chars().all(is_fit) && !name.contains("//"));
        if name.is_none() {
            self.fail(
                Diagnostic::error(header, "expected the name of a header")
                    .with_help("write `import \"stdlib.h\";`"),
            );
        }
        name.filter(|&name| self.needs.headers().all(|it| it != name))
            .map(|name| format!("#include \"{name}\""))
    }
}
