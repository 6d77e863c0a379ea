// A panic's message is written in parts.
static class Panic
{
    [System.ThreadStatic]
    static string message;

    public static void Write(string text) => message += text;

    public static System.Exception With(string end)
    {
        var panic = new System.Exception(message + end);
        message = null;
        return panic;
    }
}
