// A 128-bit integer, whose arithmetic wraps.
public struct $T
{
    const double Base = 18446744073709551616.0;

    public readonly ulong High, Low;

    public $T(ulong high, ulong low)
    {
        High = high;
        Low = low;
    }

    public static $T MinValue => new $T($SIGN, 0);
    public static $T MaxValue => ~MinValue;
    bool IsNegative => (High & $SIGN) != 0;

    public static implicit operator $T(long value) =>
        new $T(value < 0 ? ulong.MaxValue : 0, unchecked((ulong)value));

    public static $T operator ~($T a) => new $T(~a.High, ~a.Low);
    public static $T operator -($T a) => ~a + 1;
    public static $T operator ++($T a) => a + 1;
    public static $T operator --($T a) => a - 1;
    public static $T operator &($T a, $T b) => new $T(a.High & b.High, a.Low & b.Low);
    public static $T operator |($T a, $T b) => new $T(a.High | b.High, a.Low | b.Low);
    public static $T operator ^($T a, $T b) => new $T(a.High ^ b.High, a.Low ^ b.Low);
    public static $T operator -($T a, $T b) => a + -b;
    public static $T operator %($T a, $T b) => a - a / b * b;
    public static bool operator ==($T a, $T b) => a.High == b.High && a.Low == b.Low;
    public static bool operator !=($T a, $T b) => !(a == b);
    public static bool operator <($T a, $T b) => IsBelow(a ^ MinValue, b ^ MinValue);
    public static bool operator >($T a, $T b) => b < a;
    public static bool operator <=($T a, $T b) => !(b < a);
    public static bool operator >=($T a, $T b) => !(a < b);
    public static $T Min($T a, $T b) => a < b ? a : b;
    public static $T Max($T a, $T b) => a < b ? b : a;
    public static $T Abs($T a) => a.IsNegative ? -a : a;
    public override bool Equals(object other) => other is $T && this == ($T)other;
    public override int GetHashCode() => (High ^ Low).GetHashCode();

    // These two take the bits as unsigned.
    static bool IsBelow($T a, $T b) => a.High == b.High ? a.Low < b.Low : a.High < b.High;

    static $T Lowered($T a, int by) =>
        by == 0 ? a
        : by < 64 ? new $T(a.High >> by, a.Low >> by | a.High << (64 - by))
        : new $T(0, a.High >> (by - 64));

    public static $T operator >>($T a, int by) => a.IsNegative ? ~Lowered(~a, by) : Lowered(a, by);

    public static $T operator <<($T a, int by) =>
        by == 0 ? a
        : by < 64 ? new $T(a.High << by | a.Low >> (64 - by), a.Low << by)
        : new $T(a.Low << (by - 64), 0);

    public static $T operator +($T a, $T b)
    {
        ulong low = unchecked(a.Low + b.Low);
        return new $T(unchecked(a.High + b.High + (low < a.Low ? 1UL : 0UL)), low);
    }

    public static $T operator *($T a, $T b)
    {
        ulong a0 = a.Low & uint.MaxValue, a1 = a.Low >> 32;
        ulong b0 = b.Low & uint.MaxValue, b1 = b.Low >> 32;
        return new $T(unchecked(a1 * b1 + a.High * b.Low + a.Low * b.High), a0 * b0)
            + (new $T(0, a0 * b1) + new $T(0, a1 * b0) << 32);
    }

    public static $T operator /($T a, $T b)
    {
        if (b == 0)
        {
            throw new System.DivideByZeroException();
        }
        if (a.IsNegative && a == MinValue && b == -1)
        {
            throw new System.OverflowException();
        }
        $T rest = Abs(a), divisor = Abs(b), quotient = 0;
        if ((rest.High | divisor.High) == 0)
        {
            quotient = new $T(0, rest.Low / divisor.Low);
        }
        else
        {
            for (int by = 127; by >= 0; by--)
            {
                if (!IsBelow(Lowered(rest, by), divisor))
                {
                    rest -= divisor << by;
                    quotient |= ($T)1 << by;
                }
            }
        }
        return a.IsNegative == b.IsNegative ? quotient : -quotient;
    }

    // The nearest value that the type holds, and zero for NaN.
    public static $T From(double value)
    {
        if (value >= MaxValue.ToDouble() || value <= MinValue.ToDouble())
        {
            return value > 0 ? MaxValue : MinValue;
        }
        double size = double.IsNaN(value) ? 0 : System.Math.Abs(value);
        ulong high = (ulong)(size / Base);
        var whole = new $T(high, (ulong)(size - high * Base));
        return value < 0 ? -whole : whole;
    }

    public double ToDouble() => Rounded(false);
    public float ToSingle() => (float)Rounded(true);

    // The lowest bit stands for all that are shifted out, so that it rounds only once.
    double Rounded(bool isSingle)
    {
        $T rest = Abs(this);
        double scale = IsNegative ? -1 : 1;
        for (; rest.High != 0 || rest.Low > long.MaxValue; scale *= 2)
        {
            rest = Lowered(rest, 1) | rest & 1;
        }
        float single = (long)rest.Low;
        return isSingle ? single * scale : (long)rest.Low * scale;
    }

    public override string ToString()
    {
        string digits = "";
        for ($T rest = this; rest != 0 || digits == ""; rest /= 10)
        {
            digits = Abs(rest % 10).Low + digits;
        }
        return IsNegative ? "-" + digits : digits;
    }
}
