// Text as Rust has it: in UTF-8.
public struct Str
{
    public readonly Slice<byte> Bytes;

    public Str(Slice<byte> bytes)
    {
        Bytes = bytes;
    }

    public Str(string text) : this(System.Text.Encoding.UTF8.GetBytes(text)) { }

    // This is for literals, which are then seldom encoded twice.
    public static implicit operator Str(string literal)
    {
        int slot = System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(literal) & 255;
        var known = literals[slot];
        if (known == null || (object)known.Item1 != (object)literal)
        {
            literals[slot] = known = System.Tuple.Create(literal, System.Text.Encoding.UTF8.GetBytes(literal));
        }
        return new Str(known.Item2);
    }

    static readonly System.Tuple<string, byte[]>[] literals = new System.Tuple<string, byte[]>[256];

    public override string ToString()
    {
        var bytes = Bytes.Segment;
        return System.Text.Encoding.UTF8.GetString(bytes.Array, bytes.Offset, bytes.Count);
    }
}
