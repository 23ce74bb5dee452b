// Plays a register file on the camera.

#include <fmt/core.h>

#include <cmath>

#include "base/units.h"
#include "sequences/diagnostic_kinds.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

struct SequencePlayer {
  Camera& camera;
  std::optional<std::uint8_t> device;

  void operator()(const Sequence::Write& step) const {
    camera.i2c().write(step.address, step.values, device);
  }
  void operator()(const Sequence::MaskedWrite& step) const {
    const auto old = camera.i2c().read(step.address, device);
    if (!old) return;
    const auto value = static_cast<std::uint16_t>((*old & ~step.mask) | (step.value & step.mask));
    camera.i2c().write(step.address, {value}, device);
  }
  void operator()(const Sequence::Raw& step) const {
    const I2cTransfer& transfer = step.transfer;
    const I2cResult result = camera.i2c().transfer(transfer);
    // A register's address and then a read of whole words is listed as any other read is.
    const int address_bytes = camera.part().address_bytes;
    if (transfer.size() != 2 || transfer[0].read ||
        static_cast<int>(transfer[0].bytes.size()) != address_bytes) {
      return;
    }
    int address = 0;
    for (const std::uint8_t byte : transfer[0].bytes) address = address << 8 | byte;
    for (std::size_t i = 0; i + 1 < result.data.size(); i += 2, address += address_bytes) {
      camera.i2c().list_read(address, result.data[i] << 8 | result.data[i + 1]);
    }
  }
  void operator()(const Sequence::Delay& step) const { camera.wait(step.time); }
  void operator()(const Sequence::Poll& step) const {
    std::optional<std::uint16_t> value;
    for (int tries = 0; tries < step.tries; ++tries) {
      if (tries > 0) camera.wait(step.interval);
      value = camera.i2c().read(step.address, device);
      if (value && !step.still_waiting(*value)) return;
    }
    camera.report(kPollTimedOut,
                  fmt::format("after {} tries, {} still {}", step.tries,
                              camera.part().registers.label(step.address),
                              value ? fmt::format("reads 0x{:04X}", *value) : "cannot be read"));
  }
  void operator()(const Sequence::HardwareReset& step) const { camera.set_reset(step.asserted); }
};

}  // namespace

void I2cDriver::load(const Sequence& sequence) {
  Simulation& simulation = camera_.simulation();
  const SourceLocation origin = simulation.origin();
  for (const Sequence::Note& note : sequence.notes) {
    simulation.set_origin(note.where);
    camera_.report(note.kind, note.text);
  }
  const Frequency extclk = camera_.sensor().extclk();
  // A crystal's tolerance, which also lets 13333333 stand for 13.333 MHz.
  constexpr double kSameClock = 100e-6;
  if (sequence.extclk &&
      std::abs(extclk.hertz() / sequence.extclk->frequency.hertz() - 1) > kSameClock) {
    simulation.set_origin(sequence.extclk->where);
    camera_.report(kClockDiffersFromFile,
                   fmt::format("the file was written for an input clock of {}, but this run has {}",
                               format_frequency(sequence.extclk->frequency.hertz()),
                               format_frequency(extclk.hertz())));
  }
  for (const Sequence::Step& step : sequence.steps) {
    simulation.set_origin(step.where);
    std::visit(SequencePlayer{camera_, sequence.device}, step.action);
  }
  camera_.frames().expect_size(sequence.expected_size);
  simulation.set_origin(origin);
}

}  // namespace vsensor
