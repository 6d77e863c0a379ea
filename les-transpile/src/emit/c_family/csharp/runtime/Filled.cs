static T[] Filled<T>(ulong length, T item, System.Func<T, T> copy = null)
{
    var array = new T[checked((int)length)];
    for (int i = 0; i < array.Length; i++)
    {
        array[i] = copy == null ? item : copy(item);
    }
    return array;
}
