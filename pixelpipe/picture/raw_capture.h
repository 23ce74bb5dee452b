#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "base/error.h"

namespace vsensor {

// A PGM file's samples, unscaled.
struct RawCapture {
  int width = 0;
  int height = 0;
  int maxval = 0;
  std::vector<std::uint16_t> samples;
};

// Binary or plain. Throws InputError, which points at `named_at` if that is given.
RawCapture read_pgm(const std::filesystem::path& file, const SourceLocation& named_at = {});

}  // namespace vsensor
