#include "models/mt9m031/frame_data.h"

#include <algorithm>
#include <vector>

namespace vsensor::mt9m031 {
namespace {

using EmbeddedRow = std::vector<std::uint16_t>;

constexpr std::uint16_t kRegisterFormat = 0x0A0;
constexpr std::uint16_t kAddressHighTag = 0xAA0;
constexpr std::uint16_t kAddressLowTag = 0xA50;
constexpr std::uint16_t kDataTag = 0x5A0;
constexpr std::uint16_t kStatisticsFormat = 0x0B0;
constexpr std::uint16_t kPadding = 0x070;
constexpr int kBinsSent = 244;

void add_tagged_byte(EmbeddedRow& row, std::uint16_t tag, int byte) {
  row.push_back(tag);
  row.push_back((byte & 0xFF) << 4);
}

void add_register_range(EmbeddedRow& row, const RegisterSnapshot& registers, int first, int last) {
  add_tagged_byte(row, kAddressHighTag, first >> 8);
  add_tagged_byte(row, kAddressLowTag, first);
  for (int address = first; address < last; address += 2) {
    add_tagged_byte(row, kDataTag, registers[address] >> 8);
    add_tagged_byte(row, kDataTag, registers[address]);
  }
}

EmbeddedRow register_row(const FrameData& frame, bool second) {
  EmbeddedRow row{kRegisterFormat};
  if (!second) {
    add_register_range(row, frame.registers, 0x3000, 0x312F);
    return row;
  }
  RegisterSnapshot registers = frame.registers;
  registers[kAeMean] = frame.earlier_statistics ? frame.earlier_statistics->mean() : 0;
  add_register_range(row, registers, 0x3136, 0x31BF);
  add_register_range(row, registers, 0x31D0, 0x31FF);
  return row;
}

// Statistics rows are made of 10-bit words.
void add_word(EmbeddedRow& row, int word) { row.push_back((word & 0x3FF) << 2); }

void add_quantity(EmbeddedRow& row, int quantity) {
  add_word(row, quantity >> 10);
  add_word(row, quantity);
}

EmbeddedRow histogram_row(const FrameData& frame) {
  EmbeddedRow row{kStatisticsFormat};
  add_word(row, 4 + 2 * kBinsSent);
  for (const std::uint16_t address : {kFrameCount.address, kFrameId}) {
    add_word(row, frame.registers[address] >> 8);
    add_word(row, frame.registers[address] & 0xFF);
  }
  for (int bin = 0; bin < kBinsSent; ++bin) {
    add_quantity(row, bin < Statistics::kBins ? frame.statistics->histogram()[bin] : 0);
  }
  return row;
}

EmbeddedRow summary_row(const FrameData& frame) {
  // The five after the mean have no meaning on this part.
  const std::array<int, 6> quantities{frame.statistics->mean()};
  EmbeddedRow row{kStatisticsFormat};
  add_word(row, 2 * quantities.size());
  for (const int quantity : quantities) add_quantity(row, quantity);
  return row;
}

}  // namespace

void FrameData::render_line(int line, std::uint16_t* dout) const {
  const Readout& readout = picture->readout();
  EmbeddedRow row;
  if (readout.is_register_row(line)) {
    row = register_row(*this, line > readout.dark_rows);
  } else if (readout.is_statistics_row(line)) {
    row = line < readout.lines() - 1 ? histogram_row(*this) : summary_row(*this);
  } else {
    picture->render_line(line, dout);
    return;
  }
  row.resize(readout.line_length(), kPadding);
  std::copy(row.begin(), row.end(), dout);
}

}  // namespace vsensor::mt9m031
