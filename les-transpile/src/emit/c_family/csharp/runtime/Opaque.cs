// Keeps the compiler from working with a constant, where it would refuse that or do it wrong.
static T Opaque<T>(T value) => value;
