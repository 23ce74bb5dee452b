#include "pixelpipe/output/checksum.h"

#include <fmt/core.h>
#include <xxhash.h>

// Some builds of the library can pick the processor's widest vectors; the result is the same.
extern "C" [[gnu::weak]] XXH64_hash_t XXH3_64bits_dispatch(const void* input, std::size_t length);

namespace vsensor {

std::string pixel_checksum(const std::uint16_t* pixels, std::size_t count) {
  const auto hash = XXH3_64bits_dispatch != nullptr ? XXH3_64bits_dispatch : XXH3_64bits;
  return fmt::format("{:016x}", hash(pixels, count * sizeof *pixels));
}

}  // namespace vsensor
