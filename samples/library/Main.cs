using System;
using System.Text;
using Serial;

static class Caller
{
    static void Main()
    {
        var frame = Frames.encode(Encoding.ASCII.GetBytes("a~z"));
        var decoder = Frames.Decoder_new();
        for (ulong i = 0; i < frame.len; i++)
        {
            if (Frames.Decoder_feed(ref decoder, frame.memory[i]) == Frames.Progress.Complete)
            {
                var payload = Encoding.ASCII.GetString(Frames.Decoder_payload(decoder));
                Console.WriteLine("{0} bytes carried {1}", frame.len, payload);
            }
        }
    }
}
