static Ref<T> ElementOf<T>(System.ArraySegment<T> items, ulong index)
{
    if (index >= (ulong)items.Count)
    {
        throw new System.IndexOutOfRangeException();
    }
    return Ref<T>.Element(items.Array, items.Offset + (int)index);
}
