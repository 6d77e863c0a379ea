#include <stdio.h>

#include "frames.h"

int main(void)
{
    const uint8_t text[] = {'a', '~', 'z'};
    frames_Vec_u8 frame = frames_encode((frames_Slice_u8){text, sizeof text});
    frames_Decoder decoder = frames_Decoder_new();
    for (size_t i = 0; i < frame.len; i++) {
        if (frames_Decoder_feed(&decoder, frame.memory.at[i]) == frames_Progress_Complete) {
            frames_Slice_u8 payload = frames_Decoder_payload(&decoder);
            printf("%zu bytes carried %.*s\n", frame.len, (int)payload.len, (const char *)payload.at);
        }
    }
    frames_Decoder_drop(&decoder);
    frames_Vec_u8_drop(&frame);
    return 0;
}
