//! The header: the exports and the types that they need, for C and for C++.

use les_core::Node;

use super::definitions::{Written, commented};
use super::{C, reserved};
use crate::check::flat::FunctionId;
use crate::check::types::Kind;
use crate::emit::Part;
use crate::emit::c_family::curly::{Line, Make};
use crate::emit::c_family::whole::Entry;

impl<'a> C<'a> {
    /// Its source must have been written.
    pub(super) fn header_file(&mut self, file_name: &str) -> Vec<Line<'a>> {
        (self.part, self.types.written, self.needs.includes) =
            (Part::Header, Written::default(), Default::default());
        let (entries, mut declarations, mut names) =
            (self.whole.entries.clone(), Vec::new(), Vec::new());
        for &(entry, _) in &entries {
            if let Entry::Type(ty) = entry
                && matches!(self.kind(ty), Kind::Adt(it) if self.whole.is_exported(it))
            {
                names.push(self.object_name(ty));
            }
        }
        let mut is_declared = Vec::new();
        for (entry, node) in entries {
            match entry {
                Entry::Function(id) if self.functions.exports.contains_key(&id) => {
                    is_declared.push(id);
                    names.push(self.functions.exports[&id]);
                    declarations.extend(self.prototype(id, node));
                }
                Entry::Constant(id) if self.is_exported_constant(id) => {
                    let declared = self.constant_declarator(id);
                    names.push(self.wanted_constant(id));
                    declarations.extend(commented(
                        node,
                        Some(self.word(&format!("extern {declared}")).statement()),
                    ));
                }
                _ => {}
            }
        }
        for (_, id) in self.whole.exported_drops.clone() {
            if !is_declared.contains(&id) && self.functions.exports.contains_key(&id) {
                let note = Line::Verbatim(
                    "/// Frees what the value owns. Call it once, unless the value was passed on.",
                );
                declarations.extend([
                    Line::Blank,
                    note,
                    self.exported_head(id, self.functions.exports[&id]).0.statement(),
                ]);
            }
        }
        let stem =
            std::path::Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy();
        let fit = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_uppercase() } else { '_' };
        let guard = format!(
            "{}LES_{}_{:08X}_H",
            self.prefix,
            stem.chars().map(fit).collect::<String>(),
            hash(&names)
        );
        let text = |text| vec![Line::Verbatim(text)];
        [
            text(self.pool.text(&format!("#ifndef {guard}\n#define {guard}"))),
            self.include_lines(),
            text("#ifdef __cplusplus\nextern \"C\" {\n#endif"),
            std::mem::take(&mut self.types.written.lines),
            declarations,
            text("#ifdef __cplusplus\n}\n#endif"),
            text("#endif"),
        ]
        .join(&Line::Blank)
    }

    fn prototype(&mut self, id: FunctionId, node: Node<'a>) -> Vec<Line<'a>> {
        let name = self.functions.exports[&id];
        let mut lines = vec![self.exported_head(id, name).0.statement()];
        if reserved::is_of_cpp(name) {
            let other = self.exported_head(id, &format!("{name}_")).0;
            let linked =
                self.row(&[other, self.word(&format!(" __asm__(\"{name}\")"))]).statement();
            let [test, otherwise, end] =
                ["#ifdef __cplusplus", "#else", "#endif"].map(Line::Verbatim);
            lines = vec![test, linked, otherwise, lines[0], end];
        }
        commented(node, lines).collect()
    }
}

/// Tells the headers of two files of one name apart, and needs no path. If they can be included
/// together, they declare different names. It is FNV-1a, which is the same on every machine.
fn hash(names: &[&str]) -> u32 {
    let bytes = names.iter().flat_map(|name| name.bytes().chain([0]));
    bytes.fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
