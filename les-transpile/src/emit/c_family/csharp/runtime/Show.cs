static string Show(double value) => Shortest(value, 53, -1074);

static string Show(float value) => Shortest(value, 24, -149);

// The fewest digits that read back as the same number, without an exponent.
static string Shortest(double value, int bits, int least)
{
    if (value == 0 || double.IsNaN(value) || double.IsInfinity(value))
    {
        return Digits.Join(value, "", 0);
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
}
