#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/output_file.h"
#include "base/time.h"
#include "testbenches/wave/signals.h"

struct libdeflate_compressor;

namespace vsensor {

// Writes GTKWave's FST format, with the same members as VcdWriter. GTKWave's own writer does not
// report a failed write, and takes every value as text, so the blocks are encoded here.
class FstWriter {
 public:
  FstWriter(OutputFile& file, const WaveLayout& layout);

  void time(Time time) {
    if (block_bytes_ >= kBlockBytes) write_block();
    if (times_in_block_ == 0) begin_block(time);
    times_.end = put_varint(times_.room(kLongestVarint), time - last_time_);
    last_time_ = time;
    ++times_in_block_;
  }
  void bit(int signal, char level) {
    Chain& chain = chains_[signal];
    const std::uint64_t steps = steps_to_now(chain, 1);
    const std::uint64_t code = level <= '1' ? (steps << 2) | (level == '1' ? 2 : 0)
                                            : (steps << 4) | (level == 'z' ? 3 : 1);
    chain.bytes.end = put_varint(chain.bytes.room(kLongestVarint), code);
  }
  void word(int signal, std::uint32_t value) {
    Chain& chain = chains_[signal];
    char* out = put_varint(chain.bytes.room(kLongestVarint + 4), steps_to_now(chain, 4) << 1);
    value <<= 32 - chain.width;
    for (int i = 0; i < 4; ++i) out[i] = static_cast<char>(value >> (24 - 8 * i));
    chain.bytes.end = out + (chain.width + 7) / 8;
  }
  void words(int signal, const std::uint32_t* value);
  void fill(int signal, char level);
  void finish();

  // Gives the values that stand at the start of a block, a letter for each bit.
  void set_snapshot(std::function<std::string()> snapshot) { snapshot_ = std::move(snapshot); }

 private:
  static constexpr std::size_t kBlockBytes = 4 << 20;
  static constexpr std::size_t kLongestVarint = 10;

  struct Bytes {
    std::vector<char> storage;
    char* end = nullptr;
    char* limit = nullptr;

    char* room(std::size_t size) {
      if (static_cast<std::size_t>(limit - end) < size) grow(size);
      return end;
    }
    void grow(std::size_t size);
    std::string_view view() const {
      return {storage.data(), static_cast<std::size_t>(end - storage.data())};
    }
  };
  // One signal's changes in this block.
  struct Chain {
    Bytes bytes;
    std::uint64_t time_index = 0;
    int width = 1;
  };

  static char* put_varint(char* out, std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
    *out = static_cast<char>(value);
    return out + 1;
  }
  static void add_varint(std::string& out, std::uint64_t value);
  std::uint64_t steps_to_now(Chain& chain, std::size_t bytes) {
    block_bytes_ += bytes;
    const std::uint64_t steps = times_in_block_ - 1 - chain.time_index;
    chain.time_index += steps;
    return steps;
  }
  // As a zlib stream, or as it is if that would be no shorter.
  std::string_view packed(std::string_view bytes);
  void begin_block(Time time);
  void write_block();
  void write_section(char type, const std::string& content);
  void write_header();
  void write_geometry();
  void write_hierarchy();

  OutputFile& file_;
  const WaveLayout& layout_;
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
  std::function<std::string()> snapshot_;
  std::vector<Chain> chains_;
  Bytes times_;
  std::string values_at_start_;
  std::string packed_;
  std::string block_;
  std::size_t block_bytes_ = 0;
  std::uint64_t times_in_block_ = 0;
  std::uint64_t blocks_ = 0;
  std::uint64_t scopes_ = 0;
  Time first_time_ = 0;
  Time block_time_ = 0;
  Time last_time_ = 0;
};

}  // namespace vsensor
