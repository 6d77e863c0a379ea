//! The texts of the helpers. `$NAME` is the helper's name, `$T` its type, `$ITEM` the element of that,
//! `$U` its unsigned twin, and `$MIN`, `$MAX` and `$BITS` are its limits.

pub(super) const SATURATED: &str = "static $T $NAME(double value)
{
    if (value >= (double)$MAX) {
        return $MAX;
    }
    return value > (double)$MIN ? ($T)value : isnan(value) ? 0 : $MIN;
}";

pub(super) const PUT_CHAR: &str = "/* Writes a character in UTF-8. */
static void les_put_char(uint32_t code, FILE *stream)
{
    static const unsigned marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    fputc((int)(marks[more] | code >> 6 * more), stream);
    while (more-- > 0) {
        fputc((int)(0x80 | (code >> 6 * more & 0x3F)), stream);
    }
}";

pub(super) const DIGITS: &str = r#"typedef struct $NAME_text {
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

pub(super) const FIXED: &str = r#"typedef struct les_text {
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

pub(super) const SHORTEST: &str = r#"/* The fewest digits that read back as the same number, without an exponent. */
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

pub(super) const PANIC: &str = r#"#ifndef LES_PANIC
#include <stdio.h>
#include <stdlib.h>
#define LES_PANIC(message) (fflush(stdout), fprintf(stderr, "%s\n", message), exit(101))
#endif"#;

pub(super) const PANIC_WITH: &str = r#"/* Knows %%, %s, %.*s, %lld and %llu, and needs no C library. */
_Noreturn static void les_panicf(const char *format, ...)
{
    char message[1024], digits[21];
    size_t len = 0;
    va_list args;
    va_start(args, format);
    for (; *format != '\0'; format++) {
        const char *text = format;
        int count = 1;
        if (*format == '%' && *++format == 'l') {
            format += 2;
            unsigned long long value =
                *format == 'd' ? (unsigned long long)va_arg(args, long long) : va_arg(args, unsigned long long);
            int is_negative = *format == 'd' && value >> 63;
            char *first = digits + sizeof digits;
            value = is_negative ? 0 - value : value;
            do {
                *--first = (char)('0' + value % 10);
            } while ((value /= 10) != 0);
            if (is_negative) {
                *--first = '-';
            }
            text = first;
            count = (int)(digits + sizeof digits - first);
        } else if (*text == '%' && *format != '%') {
            count = *format == '.' ? va_arg(args, int) : (int)sizeof message;
            format += *format == '.' ? 2 : 0;
            text = va_arg(args, const char *);
        }
        for (; count > 0 && *text != '\0' && len + 1 < sizeof message; count--) {
            message[len++] = *text++;
        }
    }
    va_end(args);
    message[len] = '\0';
    LES_PANIC(message);
}"#;

pub(super) const EXPLAIN: &str =
    "/* Adds to the message of the coming panic, and gives all of it. */
static const char *les_explain($T text)
{
    static char message[1024];
    static size_t len;
    size_t start = len;
    for (size_t i = 0; i < text.len && len + 1 < sizeof message; i++) {
        message[len++] = text.at[i];
    }
    message[len] = '\\0';
    len = len == start && text.at == NULL ? 0 : len;
    return message;
}";

pub(super) const ABORT: &str = "_Noreturn static void les_abort($T text)
{
    les_explain(text);
    LES_PANIC(les_explain(($T){NULL, 0}));
}";

pub(super) const UNUSED: &str = "#ifdef __GNUC__
#define LES_UNUSED __attribute__((unused))
#else
#define LES_UNUSED
#endif";

pub(super) const INDEX: &str = r#"static size_t les_index(size_t index, size_t len)
{
    if (index >= len) {
        les_panicf("index out of bounds: the len is %llu but the index is %llu",
                   (unsigned long long)len, (unsigned long long)index);
    }
    return index;
}"#;

pub(super) const DIVISOR: &str = r#"static $T $NAME($T value)
{
    if (value == 0) {
        LES_PANIC("attempt to divide by zero");
    }
    return value;
}"#;

pub(super) const DIVIDE: &str = r#"static $T $NAME($T a, $T b)
{
    if (b == 0 || (a == $MIN && b == -1)) {
        LES_PANIC(b == 0 ? "attempt to divide by zero" : "attempt to divide with overflow");
    }
    return a $OP b;
}"#;

pub(super) const ADD_OVERFLOWS: &str = "static bool $NAME($T a, $T b)
{
    return b > 0 ? a > $MAX - b : a < $MIN - b;
}";

pub(super) const SUB_OVERFLOWS: &str = "static bool $NAME($T a, $T b)
{
    return b > 0 ? a < $MIN + b : a > $MAX + b;
}";

pub(super) const MUL_OVERFLOWS: &str = "static bool $NAME($T a, $T b)
{
#ifdef __GNUC__
    $T product;
    return __builtin_mul_overflow(a, b, &product);
#else
    if (a > 0) {
        return b > 0 ? a > $MAX / b : b < $MIN / a;
    }
    return b > 0 ? a < $MIN / b : a != 0 && b < $MAX / a;
#endif
}";

pub(super) const COUNT_ONES: &str = "static uint32_t $NAME($T value)
{
    uint32_t count = 0;
    for ($U bits = ($U)value; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}";

pub(super) const LEADING_ZEROS: &str = "static uint32_t $NAME($T value)
{
    $U bits = ($U)value;
    uint32_t count = bits == 0;
    for (int half = $BITS / 2; half > 0; half /= 2) {
        if (bits >> ($BITS - half) == 0) {
            bits <<= half;
            count += half;
        }
    }
    return count;
}";

pub(super) const TRAILING_ZEROS: &str = "static uint32_t $NAME($T value)
{
    $U bits = ($U)value;
    uint32_t count = bits == 0;
    for (int half = $BITS / 2; half > 0; half /= 2) {
        if (($U)(bits << ($BITS - half)) == 0) {
            bits >>= half;
            count += half;
        }
    }
    return count;
}";

pub(super) const TO_BITS: &str = "static uint64_t $NAME($T value)
{
    return (union { $T value; $U bits; }){.value = value}.bits;
}";

pub(super) const FROM_BITS: &str = "static $T $NAME(uint64_t bits)
{
    return (union { $T value; $U bits; }){.bits = ($U)bits}.value;
}";

pub(super) const NOTHING: &str = "/* Where an empty slice points. */
static max_align_t les_nothing;";

pub(super) const MALLOC: &str = r#"static void *les_malloc(size_t count, size_t size)
{
    if (count == 0 || size == 0) {
        return &les_nothing;
    }
    void *memory = count <= PTRDIFF_MAX / size ? malloc(count * size) : NULL;
    if (memory == NULL) {
        LES_PANIC("out of memory");
    }
    return memory;
}"#;

pub(super) const ALLOCATE: &str = "static $T $NAME(size_t count)
{
    return ($T){les_malloc(count, $SIZE), count};
}";

pub(super) const FREE: &str = "static void les_free(const void *memory)
{
    if (memory != &les_nothing) {
        free((void *)memory);
    }
}";

pub(super) const COPY: &str = "static void $NAME($T from, void *to)
{
    memmove(to, from.at, from.len * $SIZE);
}";

pub(super) const COMPARE: &str = "static int32_t les_compare($T a, $T b)
{
    return memcmp(a.at, b.at, a.len);
}";

pub(super) const SAME_TEXT: &str = "static bool les_same_text($T a, $T b)
{
    return a.len == b.len && memcmp(a.at, b.at, a.len) == 0;
}";

pub(super) const PART: &str = "static $T $NAME($T whole, size_t start, size_t end)
{
    return ($T){whole.at + start, end - start};
}";

pub(super) const AT: &str = "static $POINTER$NAME($T items, size_t index)
{
    return &items.at[les_index(index, items.len)];
}";

pub(super) const CONVERT: &str = "static $T $NAME($FROM from)
{
    return ($T){($POINTER)from.at, from.len};
}";

pub(super) const FILL: &str = "static void $NAME($T *array, $ITEM)
{
    for (size_t i = 0; i < sizeof array->at / sizeof array->at[0]; i++) {
        array->at[i] = item;
    }
}";

pub(super) const FILLED: &str = "static $T $NAME($ITEM)
{
    $T array;
    $FILL(&array, item);
    return array;
}";

pub(super) const STR: &str = "#define LES_STR(literal) (($T){literal, sizeof literal - 1})";

pub(super) const STR_OF: &str = "static $T les_str(const char *text)
{
    return ($T){text, strlen(text)};
}";

pub(super) const PUT: &str = "static void les_put($T text, FILE *stream)
{
    fwrite(text.at, 1, text.len, stream);
}";

pub(super) const UTF8: &str = "typedef struct les_letter {
    char text[5];
} les_letter;

static les_letter les_utf8(uint32_t code)
{
    static const unsigned marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    les_letter out = {{(char)(marks[more] | code >> 6 * more)}};
    for (int i = 1; i <= more; i++) {
        out.text[i] = (char)(0x80 | (code >> 6 * (more - i) & 0x3F));
    }
    return out;
}";

pub(super) const FORMAT: &str = "/* A format string, as its texts and the values between them. */
#define LES_FORMAT(...) \\
    (($T){{(const $PART[]){__VA_ARGS__}, sizeof (const $PART[]){__VA_ARGS__} / sizeof($PART)}})
#define LES_TEXT(literal) {.tag = $TEXT_TAG, .text = $TEXT}
#define LES_SHOW(table, ...) {.tag = $VALUE_TAG, .value = {{(void *)(__VA_ARGS__), &table}, {.fill = ' '}}}
#define LES_SHOW_AS(table, pointer, ...) {.tag = $VALUE_TAG, .value = {{(void *)pointer, &table}, __VA_ARGS__}}";
