// Mono would drop the upper half of an index.
static int At(ulong index) => checked((int)index);
