//! Small C# members for what Rust does and C# does not. A file gets only those that it uses.

use super::CSharp;
use super::memory::integer_name;
use crate::check::subset::types::Int;

const AT: &str = "// Mono would drop the upper half of an index.
static int At(ulong index) => checked((int)index);";

const FILLED: &str = "static T[] Filled<T>(int length, T item, System.Func<T, T> copy = null)
{
    var array = new T[length];
    for (int i = 0; i < length; i++)
    {
        array[i] = copy == null ? item : copy(item);
    }
    return array;
}";

const EQUAL: &str = "static bool Equal<T>(T[] a, T[] b, System.Func<T, T, bool> equal)
{
    bool all = a.Length == b.Length;
    for (int i = 0; all && i < a.Length; i++)
    {
        all = equal(a[i], b[i]);
    }
    return all;
}";

const MIN: &str = "static double Min(double a, double b) => b < a || double.IsNaN(a) ? b : a;";

const MAX: &str = "static double Max(double a, double b) => b > a || double.IsNaN(a) ? b : a;";

const TO_F32: &str = "// A cast would round twice, by way of double.
static float ToF32(ulong value) =>
    value <= long.MaxValue ? (float)(long)value : (float)(long)(value >> 1 | value & 1) * 2;";

const SATURATING: &str = "static $T $NAME(double value) =>
    value >= $T.MaxValue ? $T.MaxValue
    : value > $T.MinValue ? ($T)value
    : double.IsNaN(value) ? ($T)0 : $T.MinValue;";

const SLICE: &str = "public struct Slice<T>
{
    readonly T[] items;
    readonly ulong start;
    public readonly ulong Length;

    public Slice(T[] items) : this(items, 0, (ulong)items.Length) { }

    Slice(T[] items, ulong start, ulong length)
    {
        this.items = items;
        this.start = start;
        Length = length;
    }

    public ref T this[ulong index]
    {
        get
        {
            if (index >= Length)
            {
                throw new System.IndexOutOfRangeException();
            }
            return ref items[start + index];
        }
    }

    public Slice<T> Part(ulong from, ulong to)
    {
        if (from > to || to > Length)
        {
            throw new System.IndexOutOfRangeException();
        }
        return new Slice<T>(items, start + from, to - from);
    }

    public T[] ToArray()
    {
        var copy = new T[Length];
        System.Array.Copy(items, (long)start, copy, 0, (long)Length);
        return copy;
    }
}";

const REF: &str =
    "// A reference to a variable, a field or an item that, unlike `ref`, can be stored.
public sealed class Ref<T>
{
    readonly System.Func<T> read;
    readonly System.Action<T> write;

    public Ref(System.Func<T> read, System.Action<T> write)
    {
        this.read = read;
        this.write = write;
    }

    public T Value
    {
        get { return read(); }
        set { write(value); }
    }

    public static Ref<T> To<O>(O owner, System.Func<O, T> read, System.Action<O, T> write) =>
        new Ref<T>(() => read(owner), item => write(owner, item));

    public static Ref<T> At<O>(
        O owner, ulong at, System.Func<O, ulong, T> read, System.Action<O, ulong, T> write)
    {
        read(owner, at); // Stops now if the index is out of range.
        return new Ref<T>(() => read(owner, at), item => write(owner, at, item));
    }
}";

const DIGITS: &str = r#"// Exact decimal digits of floats, which .NET's own formats round in other ways than Rust's.
static class Digits
{
    // The digits of mantissa * 2^exponent, of which the last max(-exponent, 0) follow the point.
    public static string Exact(ulong mantissa, int exponent)
    {
        var digits = new char[22 + System.Math.Abs(exponent)];
        for (int i = digits.Length - 1; i >= 0; i--, mantissa /= 10)
        {
            digits[i] = (char)('0' + mantissa % 10);
        }
        for (int step = System.Math.Abs(exponent); step > 0; step--)
        {
            for (int i = digits.Length - 1, carry = 0; i >= 0; i--, carry /= 10)
            {
                carry += (digits[i] - '0') * (exponent < 0 ? 5 : 2);
                digits[i] = (char)('0' + carry % 10);
            }
        }
        return new string(digits);
    }

    // The magnitude as mantissa * 2^exponent, in a format of so many bits and this least exponent.
    public static ulong Split(double value, int bits, int least, out int exponent)
    {
        long raw = System.BitConverter.DoubleToInt64Bits(value);
        int stored = (int)(raw >> 52) & 0x7FF;
        ulong mantissa = (ulong)raw & ((1UL << 52) - 1) | (stored == 0 ? 0 : 1UL << 52);
        for (exponent = System.Math.Max(stored, 1) - 1075;
            mantissa >> bits != 0 || exponent < least; exponent++)
        {
            mantissa >>= 1;
        }
        return mantissa;
    }

    public static string Next(string digits)
    {
        string head = digits.TrimEnd('9');
        char last = (char)(head[head.Length - 1] + 1);
        return (head.Remove(head.Length - 1) + last).PadRight(digits.Length, '0');
    }

    public static string Join(double value, string digits, int point)
    {
        if (double.IsNaN(value))
        {
            return "NaN";
        }
        string sign = System.BitConverter.DoubleToInt64Bits(value) < 0 ? "-" : "";
        string whole = digits.PadRight(point, '0').Substring(0, point).TrimStart('0').PadLeft(1, '0');
        string fraction = digits.Length > point ? "." + digits.Substring(point) : "";
        return sign + (double.IsInfinity(value) ? "inf" : whole + fraction);
    }
}"#;

const FIXED: &str = "static string Fixed(double value, int places)
{
    int exponent;
    ulong mantissa = Digits.Split(value, 53, -1074, out exponent);
    string exact = Digits.Exact(mantissa, mantissa == 0 ? exponent = 0 : exponent);
    int point = exact.Length + System.Math.Min(exponent, 0);
    exact = exact.PadRight(point + places + 1, '0');
    string kept = exact.Substring(0, point + places);
    int order = string.CompareOrdinal(exact.Substring(kept.Length).TrimEnd('0'), \"5\");
    bool roundsUp = order > 0 || order == 0 && kept[kept.Length - 1] % 2 == 1;
    return Digits.Join(value, roundsUp ? Digits.Next(kept) : kept, point);
}";

const SHOW: &str = "static string Show(double value) => Shortest(value, 53, -1074);

static string Show(float value) => Shortest(value, 24, -149);

// The fewest digits that read back as the same number, without an exponent.
static string Shortest(double value, int bits, int least)
{
    if (value == 0 || double.IsNaN(value) || double.IsInfinity(value))
    {
        return Digits.Join(value, \"\", 0);
    }
    int exponent;
    ulong mantissa = Digits.Split(value, bits, least, out exponent);
    bool isLopsided = mantissa == 1UL << (bits - 1) && exponent > least;
    string low = Digits.Exact(4 * mantissa - (isLopsided ? 1UL : 2UL), exponent - 2);
    string exact = Digits.Exact(4 * mantissa, exponent - 2);
    string high = Digits.Exact(4 * mantissa + 2, exponent - 2);
    int margin = (int)(mantissa % 2);
    for (int count = 1; ; count++)
    {
        string down = exact.Substring(0, count), up = Digits.Next(down);
        bool downFits = string.CompareOrdinal(down.PadRight(exact.Length, '0'), low) >= margin;
        bool upFits = string.CompareOrdinal(high, up.PadRight(exact.Length, '0')) >= margin;
        if (downFits || upFits)
        {
            bool roundsUp = !downFits || upFits && count < exact.Length && exact[count] >= '5';
            int point = exact.Length + System.Math.Min(exponent - 2, 0);
            return Digits.Join(value, (roundsUp ? up : down).TrimEnd('0'), point);
        }
    }
}";

const HELPERS: [(&str, &str); 11] = [
    ("At", AT),
    ("Digits", DIGITS),
    ("Equal", EQUAL),
    ("Filled", FILLED),
    ("Fixed", FIXED),
    ("Max", MAX),
    ("Min", MIN),
    ("Ref", REF),
    ("Show", SHOW),
    ("Slice", SLICE),
    ("ToF32", TO_F32),
];

impl<'a> CSharp<'a> {
    /// Adds one of [`HELPERS`] to the file, and gives its name.
    pub(super) fn helper(&mut self, name: &'static str) -> &'a str {
        if !self.needs.helpers.contains_key(name) {
            let known = HELPERS.iter().filter(|helper| helper.0 == name);
            self.needs.helpers.extend(known.map(|&(name, text)| (name.into(), text.into())));
        }
        name
    }

    /// The function that makes a float an integer: the nearest that the type holds, and zero for NaN.
    pub(super) fn saturating(&mut self, int: Int) -> &'a str {
        let name = format!("To{}{}", if int.is_signed() { 'I' } else { 'U' }, int.bits());
        let text = || SATURATING.replace("$T", integer_name(int)).replace("$NAME", &name);
        self.needs.helpers.entry(name.clone()).or_insert_with(text);
        self.pool.text(&name)
    }
}
