// A value on the heap, so that a `Ref` can lead to it.
public sealed class Boxed<T> : Ref<T>
{
    T value;

    public Boxed(T value)
    {
        this.value = value;
    }

    public override ref T Value => ref value;
}
