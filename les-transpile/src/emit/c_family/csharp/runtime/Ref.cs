// A `Box`, or a `&mut` that has to be stored, which a `ref` cannot be.
public abstract class Ref<T>
{
    public abstract ref T Value { get; }

    public delegate ref P Path<P>(ref T whole);

    public static Ref<T> Element(T[] array, int index) => new OfElement { array = array, index = index };
    public Ref<P> Field<P>(Path<P> path) => new OfField<P> { whole = this, path = path };

    sealed class OfElement : Ref<T>
    {
        public T[] array;
        public int index;
        public override ref T Value => ref array[index];
    }

    sealed class OfField<P> : Ref<P>
    {
        public Ref<T> whole;
        public Path<P> path;
        public override ref P Value => ref path(ref whole.Value);
    }
}
