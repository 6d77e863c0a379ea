public struct $SLICE
{
    readonly $T[] items;
    readonly int start, count;

    public $NAME($T[] items) : this(items, 0, items.Length) { }

    $NAME($T[] items, int start, int count)
    {
        this.items = items;
        this.start = start;
        this.count = count;
    }

    public static implicit operator $SLICE($T[] items) => new $SLICE(items);

    public ulong Length => (ulong)count;
    public ref $T this[ulong index] => ref items[Position(index, (ulong)count)];
    // Of a `Vec`, which has filled only so much of its memory.
    public ref $T this[ulong index, ulong filled] => ref items[Position(index, filled)];
    public System.ArraySegment<$T> Segment => new System.ArraySegment<$T>(items ?? new $T[0], start, count);

    int Position(ulong index, ulong length)
    {
        if (index >= length)
        {
            Fail();
        }
        return start + (int)index;
    }

    public $SLICE Part(ulong from, ulong to)
    {
        if (from > to || to > (ulong)count)
        {
            Fail();
        }
        return new $SLICE(items, start + (int)from, (int)(to - from));
    }

    // The two may overlap.
    public void CopyTo($SLICE to, System.Func<$T, $T> copy = null)
    {
        if (count > 0)
        {
            System.Array.Copy(items, start, to.items, to.start, count);
        }
        for (int i = to.start; copy != null && i < to.start + count; i++)
        {
            to.items[i] = copy(to.items[i]);
        }
    }

    public $T[] ToArray()
    {
        var copy = new $T[count];
        CopyTo(copy);
        return copy;
    }

    static void Fail()
    {
        throw new System.IndexOutOfRangeException();
    }
}
