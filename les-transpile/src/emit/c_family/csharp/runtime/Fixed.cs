static string Fixed(double value, int places)
{
    int exponent;
    ulong mantissa = Digits.Split(value, 53, -1074, out exponent);
    string exact = Digits.Exact(mantissa, mantissa == 0 ? exponent = 0 : exponent);
    int point = exact.Length + System.Math.Min(exponent, 0);
    exact = exact.PadRight(point + places + 1, '0');
    string kept = exact.Substring(0, point + places);
    int order = string.CompareOrdinal(exact.Substring(kept.Length).TrimEnd('0'), "5");
    bool roundsUp = order > 0 || order == 0 && kept[kept.Length - 1] % 2 == 1;
    return Digits.Join(value, roundsUp ? Digits.Next(kept) : kept, point);
}
