// A `Box`, or a `&mut` that has to be stored, which a `ref` cannot be.
public abstract class Ref<T>
{
    public abstract ref T Value { get; }
}
