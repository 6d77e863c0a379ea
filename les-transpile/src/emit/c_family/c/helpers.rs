//! Small C functions for what Rust does and C does not. A file gets only those that it calls.

use super::C;
use super::needs::{Header, Job};
use crate::check::subset::types::{Float, Int, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::lower::forms::BinaryOp;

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

const DIGITS: &str = r#"typedef struct $NAME_text {
    char text[41];
} $NAME_text;

static $NAME_text $NAME($T value)
{
    $NAME_text out = {"-"};
    char reversed[40], *end = out.text;
    int len = 0;
    do {
        int digit = (int)(value % 10);
        if (digit < 0) {
            end = out.text + 1;
        }
        reversed[len++] = (char)('0' + (digit < 0 ? -digit : digit));
        value /= 10;
    } while (value != 0);
    while (len > 0) {
        *end++ = reversed[--len];
    }
    return out;
}"#;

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

const MIN: &str = "static $T $NAME($T a, $T b)\n{\n    return a < b ? a : b;\n}";
const MAX: &str = "static $T $NAME($T a, $T b)\n{\n    return a > b ? a : b;\n}";
const ABS: &str = "static $T $NAME($T value)\n{\n    return value < 0 ? -value : value;\n}";

/// A word for the helper's name, the headers that it needs, and its text.
fn recipe(job: Job) -> (&'static str, &'static [Header], &'static str) {
    use Header::*;
    match job {
        Job::Index => ("index", &[Stdio, Stdlib], INDEX),
        Job::Divisor => ("divisor", &[Stdio, Stdlib], DIVISOR),
        Job::Part => ("part", &[Stdio, Stdlib], SUBSLICE),
        Job::Filled => ("filled", &[Stddef], FILLED),
        Job::Saturate => ("to", &[Math, Stdint], SATURATED),
        Job::Min => ("min", &[], MIN),
        Job::Max => ("max", &[], MAX),
        Job::Abs => ("abs", &[], ABS),
        Job::Digits => ("digits", &[], DIGITS),
        Job::PutChar => ("put_char", &[Stdint, Stdio], PUT_CHAR),
        Job::Fixed => ("fixed", &[Math, Stdio], FIXED),
        Job::Shortest => ("shortest", &[Stdbool, Stdlib], SHORTEST),
        Job::Equal | Job::Type => ("equal", &[], ""),
    }
}

impl<'a> C<'a> {
    /// A helper that serves all types is that of `()`.
    pub(super) fn helper_name(&self, job: Job, ty: Ty<'a>) -> &'a str {
        match ty {
            Ty::Unit => self.pool.concat(&["les_", recipe(job).0]),
            _ => self.pool.concat(&["les_", recipe(job).0, "_", &self.tag(ty)]),
        }
    }

    pub(super) fn call_helper(&mut self, job: Job, ty: Ty<'a>, args: &[Code<'a>]) -> Code<'a> {
        let name = self.need(job, ty);
        self.call(name, args)
    }

    /// The definition of a helper that has a fixed text.
    pub(super) fn helper(&mut self, job: Job, ty: Ty<'a>) -> Line<'a> {
        let (_, headers, text) = recipe(job);
        self.needs.include(headers);
        let text = match (job, ty) {
            (Job::Filled, Ty::Array(&item, _)) => {
                let item = self.type_name(item);
                text.replace("$ITEM", self.declarator(item, "item"))
            }
            (Job::Saturate, Ty::Int(int)) => {
                let least = if int.is_signed() { self.limit(int, int.min()) } else { "0" };
                text.replace("$MAX", self.limit(int, int.max())).replace("$MIN", least)
            }
            _ => text.into(),
        };
        let text =
            text.replace("$T", self.type_name(ty)).replace("$NAME", self.helper_name(job, ty));
        Line::Verbatim(self.pool.text(&text))
    }

    /// A float as Rust prints it, which `%f` and `%g` do not.
    pub(super) fn float_text(
        &mut self,
        value: Code<'a>,
        float: Float,
        digits: Option<u8>,
    ) -> Code<'a> {
        let fixed = self.need(Job::Fixed, Ty::Unit);
        let (name, detail) = match digits {
            Some(digits) => (fixed, digits.to_string()),
            None => (self.need(Job::Shortest, Ty::Unit), (float == Float::F32).to_string()),
        };
        self.member(self.call(name, &[value, self.word(&detail)]), "text")
    }

    /// The function that compares two structs, arrays or slices, after its prototype: through a
    /// slice, a struct may lead back to itself.
    pub(super) fn equality(&mut self, ty: Ty<'a>) -> (Line<'a>, Line<'a>) {
        let (name, of) = (self.helper_name(Job::Equal, ty), self.type_name(ty));
        self.needs.include(&[Header::Stdbool, Header::Stddef]);
        let head = self.word(&format!("static bool {name}({of} a, {of} b)"));
        let differ = |this: &mut Self, ty, part: &str| {
            let (a, b) = (this.word(&format!("a.{part}")), this.word(&format!("b.{part}")));
            let test = this.compared(ty, a, BinaryOp::Ne, b);
            this.braced(this.head("if", test), &[Code::word("return false").statement()])
        };
        let (program, mut body) = (self.program, Vec::new());
        if let Ty::Struct(id) = ty {
            for (index, field) in program.structs[id].fields.iter().enumerate() {
                body.push(differ(self, field.ty, self.names.structs[id].1[index]));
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
        (head.statement(), Line::Function(self.clause(head, &body)))
    }
}
