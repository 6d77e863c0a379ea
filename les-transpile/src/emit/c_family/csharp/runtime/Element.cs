sealed class Element<T> : Ref<T>
{
    readonly T[] array;
    readonly int index;

    public Element(T[] array, ulong index) : this(new System.ArraySegment<T>(array), index) { }

    public Element(System.ArraySegment<T> items, ulong index)
    {
        if (index >= (ulong)items.Count)
        {
            throw new System.IndexOutOfRangeException();
        }
        array = items.Array;
        this.index = items.Offset + (int)index;
    }

    public override ref T Value => ref array[index];
}
