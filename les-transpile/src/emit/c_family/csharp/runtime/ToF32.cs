// A cast would round twice, by way of double.
static float ToF32(ulong value) =>
    value <= long.MaxValue ? (float)(long)value : (float)(long)(value >> 1 | value & 1) * 2;
