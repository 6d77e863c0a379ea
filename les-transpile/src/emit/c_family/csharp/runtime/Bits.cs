static class Bits
{
    public static uint Ones(ulong bits)
    {
        bits -= bits >> 1 & 0x5555555555555555;
        bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
        return (uint)(unchecked((bits + (bits >> 4) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }

    // The number of bits up to the highest that is set.
    public static uint Length(ulong bits)
    {
        for (int by = 1; by < 64; by *= 2)
        {
            bits |= bits >> by;
        }
        return Ones(bits);
    }

    public static uint Trailing(ulong bits, uint width) => bits == 0 ? width : Ones(~bits & bits - 1);

    public static uint Ones(ulong high, ulong low) => Ones(high) + Ones(low);
    public static uint Length(ulong high, ulong low) => high == 0 ? Length(low) : 64 + Length(high);
    public static uint Trailing(ulong high, ulong low, uint width) =>
        low == 0 ? 64 + Trailing(high, width - 64) : Trailing(low, width);
}
