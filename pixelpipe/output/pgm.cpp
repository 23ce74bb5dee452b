#include "pixelpipe/output/pgm.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "base/output_file.h"

namespace vsensor {

void write_pgm(const std::filesystem::path& file, const FrameView& frame) {
  constexpr std::size_t kPixelsPerWrite = 1 << 16;
  OutputFile output(file);
  output.write(fmt::format("P5\n{} {}\n{}\n", frame.width, frame.height, (1 << frame.bits) - 1));

  const std::size_t total = static_cast<std::size_t>(frame.width) * frame.height;
  const std::size_t sample_bytes = frame.bits > 8 ? 2 : 1;
  std::vector<char> buffer(kPixelsPerWrite * sample_bytes);
  char* bytes = buffer.data();
  for (std::size_t done = 0; done < total; done += kPixelsPerWrite) {
    const std::size_t count = std::min(kPixelsPerWrite, total - done);
    const std::uint16_t* pixels = frame.pixels + done;
    if (sample_bytes == 1) {
      std::copy_n(pixels, count, bytes);
    } else {
      for (std::size_t i = 0; i < count; ++i) {
        const std::uint16_t value = pixels[i];
        bytes[2 * i] = static_cast<char>(value >> 8);
        bytes[2 * i + 1] = static_cast<char>(value);
      }
    }
    output.write({bytes, count * sample_bytes});
  }
  output.commit();
}

}  // namespace vsensor
