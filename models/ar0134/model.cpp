#include "models/ar0134/model.h"

#include <fmt/core.h>

namespace vsensor::ar0134 {
namespace {

using mt9m031::kLineLength;
using mt9m031::kPllP2;

// Drivers that trigger the part set R0x30B0[10] for lines shorter than this.
constexpr int kShortLineClocks = 1498;

std::array<std::uint16_t, 4> window_registers(const mt9m031::Context& context) {
  return {context.x_start.address, context.x_end.address, context.y_start.address,
          context.y_end.address};
}

}  // namespace

void Model::on_reset() {
  mt9m031::Model::on_reset();
  guessed_ = {kLineLength.address, kPllP2.address, kDigitalControl};
  for (const std::uint16_t address : window_registers(mt9m031::kContexts[1]))
    guessed_.insert(address);
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  guessed_.erase(reg.address);
  mt9m031::Model::on_write(reg, word, before);
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  if (address != kIsColour.address) return mt9m031::Model::read_word(address);
  return kIsColour.with(live().is_set(kShowColourId) && !is_mono() ? 1 : 0);
}

void Model::on_read(std::uint16_t address) {
  mt9m031::Model::on_read(address);
  note_use(address);
  if (address == kIsColour.address && !live().is_set(kShowColourId)) {
    checks().note_guess("what R0x31FA reads while R0x301A[5] is clear", "it is 0");
  }
}

void Model::on_frame_start() {
  mt9m031::Model::on_frame_start();
  const mt9m031::Context& context = mt9m031::context_of(live());
  if (plan().info.number == 0) {
    checks().note_guess("where this part's lit pixels begin, and most of its reset values",
                        "they begin at (0, 0), and the values are the MT9M031's");
  }
  note_use(kLineLength.address);
  if (!live().is_set(mt9m031::kPllBypass)) note_use(kPllP2.address);
  for (const std::uint16_t address : window_registers(context)) note_use(address);
  if (diagnostics().count(kPllOutOfRange.id) > 0) {
    checks().note_guess("the limits of this part's PLL", "they are the MT9M031's");
  }
  const int fine = live()[context.fine];
  if (fine > 0 && fine > live()[kLineLength] - mt9m031::kFineIntegrationMargin) {
    checks().note_guess("this part's maximum fine integration time", "it is the MT9M031's");
  }
  if (is_triggered()) note_triggered_frame();
}

void Model::note_use(std::uint16_t address) {
  if (guessed_.count(address) == 0) return;
  checks().note_guess(
      fmt::format("the reset value of {}", part().registers.label(address)),
      fmt::format("it is {}; write the register to be sure", pending().word(address)));
}

void Model::note_triggered_frame() {
  checks().note_guess("this part's trigger and FLASH intervals",
                      "they are as many rows as the MT9M031's");
  if (live()[kLineLength] >= kShortLineClocks || live().is_set(kShortLines)) return;
  checks().note_guess(
      fmt::format(
          "trigger mode with lines under {} clocks and R0x30B0[10] enable_short_llpck clear",
          kShortLineClocks),
      "it works; drivers set the bit");
}

}  // namespace vsensor::ar0134
