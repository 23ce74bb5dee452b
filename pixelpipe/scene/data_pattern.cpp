#include "pixelpipe/scene/data_pattern.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/hash.h"

namespace vsensor {
namespace {

// A permutation of the numbers of `bits` bits, as each step can be undone.
unsigned permute(unsigned value, int bits, std::uint64_t key) {
  const unsigned mask = (1U << bits) - 1;
  for (int round = 0; round < 3; ++round, key >>= 16) {
    value = (value + static_cast<unsigned>(key)) * 0x9E3779B1U & mask;
    value ^= value >> (bits / 2);
  }
  return value;
}

// The codes are split into sets of four: two codes and their complements, which between them take
// every bit both ways. Each block of 2^bits pixels of a frame holds all the sets, shuffled anew.
class CodeSets {
 public:
  CodeSets(int bits, std::uint64_t seed, std::uint64_t frame)
      : bits_(bits),
        fixed_key_(mix(seed, 0xC0DE5)),
        frame_key_(mix(fixed_key_, frame)),
        first_set_(permute(static_cast<unsigned>(frame), bits - 2, fixed_key_)) {}

  // Pixels 4 x group to 4 x group + 3 of the frame.
  std::array<std::uint16_t, 4> at(std::uint64_t group) {
    const int set_bits = bits_ - 2;
    if (const std::uint64_t block = group >> set_bits; block != block_) {
      block_ = block;
      block_key_ = mix(frame_key_, block);
      // Frames begin with each set in turn, so even the smallest comes to show every code.
      offset_ = permute(0, set_bits, block_key_) ^ first_set_;
    }
    const unsigned set = permute(static_cast<unsigned>(group), set_bits, block_key_) ^ offset_;
    std::array<std::uint16_t, 4> codes{};
    for (unsigned i = 0; i < 2; ++i) {
      codes[i] = static_cast<std::uint16_t>(permute(2 * set + i, bits_ - 1, fixed_key_));
      codes[i + 2] = static_cast<std::uint16_t>(codes[i] ^ ((1U << bits_) - 1));
    }
    // In a fixed order, pixels that a design swaps would look like inverted ones.
    std::uint64_t order = mix(block_key_, group);
    for (unsigned left = 4; left > 1; order /= left--)
      std::swap(codes[left - 1], codes[order % left]);
    return codes;
  }

 private:
  int bits_;
  std::uint64_t fixed_key_;
  std::uint64_t frame_key_;
  unsigned first_set_;
  std::uint64_t block_ = ~std::uint64_t{0};
  std::uint64_t block_key_ = 0;
  unsigned offset_ = 0;
};

}  // namespace

bool is_data_pattern(const SceneDescription& scene) {
  return scene.kind == SceneDescription::Kind::chart && scene.chart >= Chart::codes;
}

void render_data_pattern(Chart chart, int bits, std::uint64_t seed, const RowRequest& request,
                         std::uint16_t* dout) {
  const std::size_t width = request.columns->first.size();
  const auto line = static_cast<std::uint32_t>(request.line);
  const auto ones = static_cast<std::uint16_t>((1U << bits) - 1);
  if (chart == Chart::codes) {
    CodeSets sets(bits, seed, request.frame);
    for (std::uint64_t pixel = line * width, end = pixel + width; pixel < end;) {
      const std::array<std::uint16_t, 4> codes = sets.at(pixel / 4);
      for (std::uint64_t i = pixel % 4; i < 4 && pixel < end; ++i, ++pixel) *dout++ = codes[i];
    }
  } else if (chart == Chart::walking_bits) {
    for (std::size_t step = line; step < line + width; ++step) {
      *dout++ = static_cast<std::uint16_t>((1U << step % bits) ^ (step / bits % 2 == 0 ? 0 : ones));
    }
  } else {
    std::fill_n(dout, width, chart == Chart::all_ones ? ones : 0);
  }
}

}  // namespace vsensor
