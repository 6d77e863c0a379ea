// C# refuses a division by a constant zero, even where it is never done.
static T Opaque<T>(T value) => value;
