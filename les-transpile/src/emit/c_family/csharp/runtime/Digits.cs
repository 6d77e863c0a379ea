// Exact decimal digits of floats, which .NET's own formats round in other ways than Rust's.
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
}
