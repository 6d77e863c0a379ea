static bool SameText(Str a, Str b) => a.Bytes.Length == b.Bytes.Length && CompareBytes(a.Bytes, b.Bytes) == 0;
