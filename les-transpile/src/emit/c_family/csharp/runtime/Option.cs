public struct Option<T>
{
    public bool IsSome;
    public T Value;

    public static Option<T> None => default(Option<T>);
    public static Option<T> Some(T value) => new Option<T> { IsSome = true, Value = value };
}
