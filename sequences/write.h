#pragma once

#include <string>
#include <vector>

#include "models/core/part.h"
#include "sequences/format.h"

namespace vsensor {

// A mode's register writes, and what a file can say about them.
struct SequenceToWrite {
  std::vector<std::string> remarks;  // Lines for the comment at the top.
  std::uint8_t device = 0;           // The 7-bit bus address.
  Frequency extclk;
  int width = 0;
  int height = 0;
  int bits = 0;
  std::string bayer;
  WriteList writes;
};

// The text of a file that load_sequence() reads back. Delays are rounded up to whole milliseconds.
std::string write_sequence(const SequenceToWrite& sequence, const Part& part,
                           SequenceFormat format);

}  // namespace vsensor
