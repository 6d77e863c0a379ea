// An array is null where Rust has written none yet.
static T[] Copied<T>(T[] array, System.Func<T, T> copy = null) =>
    array == null ? null
    : copy == null ? (T[])array.Clone()
    : System.Array.ConvertAll(array, item => copy(item));
