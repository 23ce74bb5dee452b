#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "models/mt9m031/picture.h"
#include "models/mt9m031/statistics.h"

namespace vsensor::mt9m031 {

// The registers that the embedded rows can carry, R0x3000 to R0x31FE.
class RegisterSnapshot {
 public:
  static constexpr std::uint16_t kFirst = 0x3000;
  static constexpr std::uint16_t kLast = 0x31FE;

  std::uint16_t& operator[](std::uint16_t address) { return words_.at((address - kFirst) / 2); }
  std::uint16_t operator[](std::uint16_t address) const {
    return words_.at((address - kFirst) / 2);
  }

 private:
  std::array<std::uint16_t, (kLast - kFirst) / 2 + 1> words_{};
};

// All that a frame sends, on either interface: its picture and the embedded rows around it.
struct FrameData {
  std::shared_ptr<const Picture> picture;
  std::shared_ptr<const Statistics> statistics;
  // The last whole frame's, which R0x3152 shows while this one is read; null if there was none.
  std::shared_ptr<const Statistics> earlier_statistics;
  RegisterSnapshot registers;

  // Writes Readout::line_length() values. Embedded data that does not fit is cut off.
  void render_line(int line, std::uint16_t* dout) const;
};

// The width that the first register row needs, which is the longest of the embedded rows.
inline constexpr int kEmbeddedDataWidth = 613;

}  // namespace vsensor::mt9m031
