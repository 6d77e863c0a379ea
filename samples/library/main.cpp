#include <iostream>
#include <string>
#include <vector>

#include "frames.h"

int main()
{
    const std::vector<uint8_t> text{'a', '~', 'z'};
    auto frame = frames_encode({text.data(), text.size()});
    auto decoder = frames_Decoder_new();
    for (size_t i = 0; i < frame.len; i++) {
        if (frames_Decoder_feed(&decoder, frame.memory.at[i]) == frames_Progress_Complete) {
            auto payload = frames_Decoder_payload(&decoder);
            std::cout << frame.len << " bytes carried " << std::string(payload.at, payload.at + payload.len) << '\n';
        }
    }
    frames_Decoder_drop(&decoder);
    frames_Vec_u8_drop(&frame);
}
