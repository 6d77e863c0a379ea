// Mono cannot return a generic type by `ref`, so this one has a name of its own.
public struct $NAME
{
    Ref<$T> inner;

    public ref $T Value => ref inner.Value;

    public static implicit operator $NAME(Ref<$T> inner) => new $NAME { inner = inner };
    public static implicit operator Ref<$T>($NAME outer) => outer.inner;
}
