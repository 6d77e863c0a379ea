// By the first bytes that differ. The second has at least as many as the first.
static int CompareBytes(Slice<byte> a, Slice<byte> b)
{
    for (ulong i = 0; i < a.Length; i++)
    {
        if (a[i] != b[i])
        {
            return a[i] - b[i];
        }
    }
    return 0;
}
