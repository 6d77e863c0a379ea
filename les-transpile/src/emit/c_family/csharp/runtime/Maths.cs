// What C's <math.h> has and System.Math lacks, or rounds in another way.
static class Maths
{
    public static double Round(double x)
    {
        double whole = System.Math.Truncate(x);
        return System.Math.Abs(x - whole) >= 0.5 ? whole + System.Math.Sign(x) : whole;
    }

    public static double Cbrt(double x)
    {
        double root = System.Math.Pow(System.Math.Abs(x), 1.0 / 3) * (x < 0 ? -1 : 1);
        return x == 0 || double.IsInfinity(x) ? x : root - (root - x / (root * root)) / 3;
    }

    public static double Exp2(double x) => System.Math.Pow(2, x);

    public static double Expm1(double x)
    {
        double power = System.Math.Exp(x);
        return power == 1 ? x : System.Math.Abs(x) > 1 ? power - 1 : (power - 1) * x / System.Math.Log(power);
    }

    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : System.Math.Log(sum) * x / (sum - 1);
    }

    public static double Log2(double x)
    {
        double log = System.Math.Log(x) / System.Math.Log(2), whole = System.Math.Round(log);
        return Exp2(whole) == x ? whole : log;
    }

    public static double Hypot(double x, double y)
    {
        if (double.IsInfinity(x) || double.IsInfinity(y))
        {
            return double.PositiveInfinity;
        }
        double larger = System.Math.Max(System.Math.Abs(x), System.Math.Abs(y));
        double scale = larger > 1e150 ? Exp2(-600) : larger < 1e-150 ? Exp2(600) : 1;
        return System.Math.Sqrt(x * scale * (x * scale) + y * scale * (y * scale)) / scale;
    }

    // The product and the sum are each kept with their errors, so that only the last step rounds.
    public static double Fma(double x, double y, double z)
    {
        double product = x * y, sum = product + z, part = sum - product;
        double x1 = UpperHalf(x), x0 = x - x1, y1 = UpperHalf(y), y0 = y - y1;
        double error = x1 * y1 - product + x1 * y0 + x0 * y1 + x0 * y0 + (product - (sum - part) + (z - part));
        return error == 0 || double.IsNaN(error) || double.IsInfinity(error) ? sum : sum + error;
    }

    static double UpperHalf(double x) => x * 134217729 - (x * 134217729 - x);
}
