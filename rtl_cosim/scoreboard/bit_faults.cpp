// Faults of wiring: each bit that comes out is a fixed function of one bit that went in.
#include <fmt/core.h>

#include <array>

#include "base/text.h"
#include "rtl_cosim/scoreboard/diagnosis.h"

namespace vsensor {
namespace {

constexpr int kMaxBits = 16;
// The sources of a bit are the sixteen input bits, then a constant 1.
constexpr std::uint32_t kConstantSource = 1U << kMaxBits;

// For each output bit, the sources that it always equals, and those that it always opposes.
class BitSources {
 public:
  explicit BitSources(int bits) : bits_(bits) {
    equal_.fill(kConstantSource | ((1U << bits) - 1));
    opposite_ = equal_;
  }

  // False once some bit has no source left.
  bool learn(std::uint16_t in, std::uint16_t out) {
    const std::uint32_t sources = in | kConstantSource;
    bool possible = true;
    for (int bit = 0; bit < bits_; ++bit) {
      const std::uint32_t agreeing = ((out >> bit) & 1) != 0 ? sources : ~sources;
      equal_[bit] &= agreeing;
      opposite_[bit] &= ~agreeing;
      possible = possible && (equal_[bit] | opposite_[bit]) != 0;
    }
    return possible;
  }

  // A source outside the word is a constant 0.
  bool follows(int bit, int source) const {
    return source < 0 || source >= bits_ ? stuck_at(bit, false)
                                         : ((equal_[bit] >> source) & 1) != 0;
  }
  bool inverts(int bit) const { return ((opposite_[bit] >> bit) & 1) != 0; }
  bool stuck_at(int bit, bool level) const {
    return ((level ? equal_ : opposite_)[bit] & kConstantSource) != 0;
  }
  bool stuck(int bit) const { return stuck_at(bit, false) || stuck_at(bit, true); }

  template <typename Source>
  bool all_follow(Source source_of) const {
    for (int bit = 0; bit < bits_; ++bit) {
      if (!follows(bit, source_of(bit))) return false;
    }
    return true;
  }

  std::string describe(int bit) const {
    if (stuck(bit)) return fmt::format("bit {} is stuck at {}", bit, stuck_at(bit, true) ? 1 : 0);
    if (inverts(bit)) return fmt::format("bit {} is inverted", bit);
    const bool same = equal_[bit] != 0;
    return fmt::format("bit {} carries bit {}{}", bit,
                       __builtin_ctz(same ? equal_[bit] : opposite_[bit]), same ? "" : " inverted");
  }

 private:
  int bits_;
  std::array<std::uint32_t, kMaxBits> equal_{};
  std::array<std::uint32_t, kMaxBits> opposite_{};
};

std::optional<Finding> whole_word_fault(const BitSources& wiring, int bits) {
  // The word that was reversed may be narrower than the port.
  for (int width = bits; width >= 4; --width) {
    if (wiring.all_follow([&](int bit) { return bit < width ? width - 1 - bit : bit; })) {
      return Finding{"bits-reversed", fmt::format("bits {} to 0 are in reverse order", width - 1)};
    }
  }
  for (int step = 1; step < bits; ++step) {
    for (const int up : {step, -step}) {
      if (wiring.all_follow([&](int bit) { return bit - up; })) {
        return Finding{"bits-shifted",
                       fmt::format("values are shifted {} by {}", up > 0 ? "left" : "right",
                                   counted(step, "bit"))};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Finding> find_bit_fault(const PixelLines& expected, const PixelLines& actual,
                                      int bits) {
  BitSources wiring(bits);
  // Each input must always give the same output, so it need be learnt only once.
  std::vector<std::int32_t> outputs(std::size_t{1} << kMaxBits, -1);
  int distinct = 0;
  for (std::size_t i = 0; i < expected.pixels.size(); ++i) {
    std::int32_t& output = outputs[expected.pixels[i]];
    if (output == actual.pixels[i]) continue;
    if (output >= 0 || !wiring.learn(expected.pixels[i], actual.pixels[i])) return std::nullopt;
    output = actual.pixels[i];
    ++distinct;
  }
  std::vector<int> wrong;
  for (int bit = 0; bit < bits; ++bit) {
    if (!wiring.follows(bit, bit)) wrong.push_back(bit);
  }
  // A few values can be wired to any others, so only the plainest diagnosis is believed of them.
  constexpr int kTellingValues = 8;
  if (wrong.empty() || (distinct < kTellingValues && wrong.size() > 1)) return std::nullopt;

  bool all_stuck = true;
  bool all_inverted = true;
  std::vector<std::string> descriptions;
  for (const int bit : wrong) {
    all_stuck = all_stuck && wiring.stuck(bit);
    all_inverted = all_inverted && wiring.inverts(bit);
    descriptions.push_back(wiring.describe(bit));
  }
  const std::string text = join(descriptions, ", ");
  if (all_stuck) return Finding{"stuck-bit", text};
  if (wrong.size() == 2 && wiring.follows(wrong[0], wrong[1]) &&
      wiring.follows(wrong[1], wrong[0])) {
    return Finding{"swapped-bits", fmt::format("bits {} and {} are swapped", wrong[0], wrong[1])};
  }
  if (auto finding = whole_word_fault(wiring, bits)) return finding;
  if (all_inverted) {
    return Finding{"inverted-bits",
                   static_cast<int>(wrong.size()) == bits ? "every bit is inverted" : text};
  }
  return Finding{"miswired-bits", text};
}

}  // namespace vsensor
