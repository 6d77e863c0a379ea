//! Small C functions for what Rust does and C does not. A file gets only those that it calls.

use les_core::internal::deep;

use super::C;
use super::types::declarator;
use crate::curly::{Code, Line, Make};
use crate::forms::BinaryOp;
use crate::portable::flat::Method;
use crate::portable::types::{Float, Int, Ty};

/// The exit status of a Rust program that panics.
pub(super) const PANIC_STATUS: &str = "101";

const INDEX: &str = r#"static size_t les_index(size_t index, size_t len)
{
    if (index >= len) {
        fprintf(stderr, "index out of bounds: the len is %zu but the index is %zu\n", len, index);
        exit(101);
    }
    return index;
}"#;

const DIVISOR: &str = r#"static $T $NAME($T value)
{
    if (value == 0) {
        fputs("attempt to divide by zero\n", stderr);
        exit(101);
    }
    return value;
}"#;

const SUBSLICE: &str = r#"static $T $NAME($T whole, size_t start, size_t end)
{
    if (start > end || end > whole.len) {
        fprintf(stderr, "range %zu..%zu out of bounds: the len is %zu\n", start, end, whole.len);
        exit(101);
    }
    return ($T){whole.at + start, end - start};
}"#;

const FILLED: &str = "static $T $NAME($ITEM)
{
    $T array;
    for (size_t i = 0; i < sizeof array.at / sizeof array.at[0]; i++) {
        array.at[i] = item;
    }
    return array;
}";

const SATURATED: &str = "static $T $NAME(double value)
{
    if (value >= (double)$MAX) {
        return $MAX;
    }
    return value > (double)$MIN ? ($T)value : isnan(value) ? 0 : $MIN;
}";

const PUT_CHAR: &str = "/* Writes a character in UTF-8. */
static void les_put_char(uint32_t code, FILE *stream)
{
    static const unsigned marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    fputc((int)(marks[more] | code >> 6 * more), stream);
    while (more-- > 0) {
        fputc((int)(0x80 | (code >> 6 * more & 0x3F)), stream);
    }
}";

const FIXED: &str = r#"typedef struct les_text {
    char text[512];
} les_text;

static les_text les_fixed(double value, int digits)
{
    les_text out = {"NaN"};
    if (!isnan(value)) {
        snprintf(out.text, sizeof out.text, "%.*f", digits, value);
    }
    return out;
}"#;

const SHORTEST: &str = r#"/* The fewest digits that read back as the same number, without an exponent. */
static les_text les_shortest(double value, bool is_float)
{
    if (!isfinite(value) || value == 0) {
        return les_fixed(value, 0);
    }
    char exact[64], digits[48];
    snprintf(exact, sizeof exact, "%.40e", fabs(value));
    int point = atoi(exact + 43) + 1, len = 0;
    unsigned long long kept = 0;
    exact[1] = exact[0];
    for (int count = 1; len == 0; count++) {
        kept = kept * 10 + (unsigned)(exact[count] - '0');
        for (int farther = 0; farther < 2 && len == 0; farther++) {
            unsigned long long rounded = kept + ((exact[count + 1] >= '5') != farther);
            snprintf(digits, sizeof digits, "%llue%d", rounded, point - count);
            if ((is_float ? strtof(digits, NULL) : strtod(digits, NULL)) == fabs(value)) {
                len = snprintf(digits, sizeof digits, "%llu", rounded);
                point += len - count;
            }
        }
    }
    while (len > 1 && digits[len - 1] == '0') {
        len--;
    }
    les_text out = {"-"};
    char *end = out.text + (value < 0);
    for (int at = point > 0 ? 0 : point - 1; at < len || at < point; at++) {
        if (at == point) {
            *end++ = '.';
        }
        *end++ = at >= 0 && at < len ? digits[at] : '0';
    }
    return out;
}"#;

const STOPS: &[&str] = &["stdio.h", "stdlib.h"];

impl<'a> C<'a> {
    /// Adds a helper, unless the file has it, and gives its name.
    fn helper(
        &mut self,
        name: &str,
        headers: &[&'static str],
        text: impl FnOnce(&mut Self) -> String,
    ) -> &'a str {
        if let Some(known) = self.helpers.get(name) {
            return known;
        }
        let name = self.pool.text(name);
        self.helpers.insert(name);
        self.includes.extend(headers);
        let text = text(self).replace("$NAME", name);
        self.helper_lines.extend([Line::Verbatim(self.pool.text(&text)), Line::Blank]);
        name
    }

    /// The name of a helper that exists once for each type.
    fn name_for(&mut self, job: &str, ty: Ty<'a>) -> String {
        let tag = if ty.is_aggregate() { self.entry(ty).0.into() } else { self.tag(ty) };
        format!("les_{job}_{tag}")
    }

    fn call_for(
        &mut self,
        job: &str,
        ty: Ty<'a>,
        headers: &[&'static str],
        text: &str,
        args: &[Code<'a>],
    ) -> Code<'a> {
        let name = self.name_for(job, ty);
        let name = self.helper(&name, headers, |this| text.replace("$T", this.type_name(ty)));
        self.call(name, args)
    }

    pub(super) fn checked_index(&mut self, index: Code<'a>, length: Code<'a>) -> Code<'a> {
        let name = self.helper("les_index", STOPS, |_| INDEX.into());
        self.call(name, &[index, length])
    }

    pub(super) fn divisor(&mut self, int: Int, value: Code<'a>) -> Code<'a> {
        self.call_for("divisor", Ty::Int(int), STOPS, DIVISOR, &[value])
    }

    pub(super) fn subslice(&mut self, slice: Ty<'a>, args: &[Code<'a>]) -> Code<'a> {
        self.call_for("part", slice, STOPS, SUBSLICE, args)
    }

    pub(super) fn filled(&mut self, array: Ty<'a>, item: Code<'a>) -> Code<'a> {
        let parameter = declarator(self.type_name(array.inner().unwrap_or(array)), "item");
        self.call_for("filled", array, &["stddef.h"], &FILLED.replace("$ITEM", &parameter), &[item])
    }

    /// A float as an integer: the nearest that the type holds, and zero for NaN.
    pub(super) fn saturated(&mut self, int: Int, value: Code<'a>) -> Code<'a> {
        let prefix = self.type_name(Ty::Int(int)).trim_end_matches("_t").to_uppercase();
        let least = if int.is_signed() { format!("{prefix}_MIN") } else { "0".into() };
        let text = SATURATED.replace("$MAX", &format!("{prefix}_MAX")).replace("$MIN", &least);
        self.call_for("to", Ty::Int(int), &["math.h", "stdint.h"], &text, &[value])
    }

    pub(super) fn integer_method(
        &mut self,
        method: Method,
        int: Int,
        args: &[Code<'a>],
    ) -> Code<'a> {
        let (job, params, result) = match method {
            Method::Min => ("min", "$T a, $T b", "a < b ? a : b"),
            Method::Max => ("max", "$T a, $T b", "a > b ? a : b"),
            _ => ("abs", "$T value", "value < 0 ? -value : value"),
        };
        let text = format!("static $T $NAME({params})\n{{\n    return {result};\n}}");
        self.call_for(job, Ty::Int(int), &[], &text, args)
    }

    pub(super) fn put_char(&mut self, code: Code<'a>, stream: &'a str) -> Code<'a> {
        let name = self.helper("les_put_char", &["stdint.h", "stdio.h"], |_| PUT_CHAR.into());
        self.call(name, &[code, stream.into()])
    }

    /// A float as Rust prints it, which `%f` and `%g` do not.
    pub(super) fn float_text(
        &mut self,
        value: Code<'a>,
        float: Float,
        digits: Option<u8>,
    ) -> Code<'a> {
        let fixed = self.helper("les_fixed", &["math.h", "stdio.h"], |_| FIXED.into());
        let (name, detail) = match digits {
            Some(digits) => (fixed, digits.to_string()),
            None => {
                let name =
                    self.helper("les_shortest", &["stdbool.h", "stdlib.h"], |_| SHORTEST.into());
                (name, (float == Float::F32).to_string())
            }
        };
        self.member(self.call(name, &[value, self.word(&detail)]), "text")
    }

    /// The function that compares two structs, arrays or slices.
    pub(super) fn equality(&mut self, ty: Ty<'a>) -> &'a str {
        let name = self.name_for("equal", ty);
        if let Some(known) = self.helpers.get(&*name) {
            return known;
        }
        let (name, of) = (self.pool.text(&name), self.type_name(ty));
        self.helpers.insert(name);
        self.includes.extend(["stdbool.h", "stddef.h"]);
        let head = self.word(&format!("static bool {name}({of} a, {of} b)"));
        // Through a slice, a struct may lead back to itself, so this is declared before its parts.
        self.helper_lines.push(head.statement());
        let differ = |this: &mut Self, ty, part: &str| {
            let (a, b) = (this.word(&format!("a.{part}")), this.word(&format!("b.{part}")));
            let test = deep(|| this.compared(ty, a, BinaryOp::Ne, b));
            this.braced(this.head("if", test), &[Code::word("return false").statement()])
        };
        let (program, mut body) = (self.program, Vec::new());
        if let Ty::Struct(id) = ty {
            for (index, field) in program.structs[id].fields.iter().enumerate() {
                body.push(differ(self, field.ty, self.fields[id][index]));
            }
        } else {
            let length =
                if let Ty::Array(_, length) = ty { length.to_string() } else { "a.len".into() };
            body.extend(
                matches!(ty, Ty::Slice(..)).then(|| differ(self, Ty::Int(Int::Usize), "len")),
            );
            let each = differ(self, ty.inner().unwrap_or(ty), "at[i]");
            body.push(
                self.braced(self.word(&format!("for (size_t i = 0; i != {length}; i++)")), &[each]),
            );
        }
        body.push(Code::word("return true").statement());
        self.helper_lines.extend([
            Line::Blank,
            Line::Function(self.clause(head, &body)),
            Line::Blank,
        ]);
        name
    }
}
