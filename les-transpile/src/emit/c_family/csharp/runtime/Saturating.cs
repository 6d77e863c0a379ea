static $T $NAME(double value) =>
    value >= $T.MaxValue ? $T.MaxValue
    : value > $T.MinValue ? ($T)value
    : double.IsNaN(value) ? ($T)0 : $T.MinValue;
