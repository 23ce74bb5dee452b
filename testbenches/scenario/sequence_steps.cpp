// Plays a register file on the bench.

#include <fmt/core.h>

#include <cmath>

#include "base/units.h"
#include "sequences/diagnostic_kinds.h"
#include "testbenches/bench/bench.h"
#include "testbenches/scenario/steps.h"

namespace vsensor {
namespace {

struct SequencePlayer {
  Bench& bench;
  std::optional<std::uint8_t> device;

  void operator()(const Sequence::Write& step) const {
    bench.write(step.address, step.values, device);
  }
  void operator()(const Sequence::MaskedWrite& step) const {
    const auto old = bench.read(step.address, device);
    if (!old) return;
    const auto value = static_cast<std::uint16_t>((*old & ~step.mask) | (step.value & step.mask));
    bench.write(step.address, {value}, device);
  }
  void operator()(const Sequence::Raw& step) const {
    const I2cTransfer& transfer = step.transfer;
    const I2cResult result = bench.transfer(transfer);
    // A register's address and then a read of whole words is listed as any other read is.
    const int address_bytes = bench.part().address_bytes;
    if (transfer.size() != 2 || transfer[0].read ||
        static_cast<int>(transfer[0].bytes.size()) != address_bytes) {
      return;
    }
    int address = 0;
    for (const std::uint8_t byte : transfer[0].bytes) address = address << 8 | byte;
    for (std::size_t i = 0; i + 1 < result.data.size(); i += 2, address += address_bytes) {
      bench.list_read(address, result.data[i] << 8 | result.data[i + 1]);
    }
  }
  void operator()(const Sequence::Delay& step) const { bench.wait(step.time); }
  void operator()(const Sequence::Poll& step) const {
    std::optional<std::uint16_t> value;
    for (int tries = 0; tries < step.tries; ++tries) {
      if (tries > 0) bench.wait(step.interval);
      value = bench.read(step.address, device);
      if (value && !step.still_waiting(*value)) return;
    }
    bench.report(kPollTimedOut,
                 fmt::format("after {} tries, {} still {}", step.tries,
                             bench.part().registers.label(step.address),
                             value ? fmt::format("reads 0x{:04X}", *value) : "cannot be read"));
  }
  void operator()(const Sequence::HardwareReset& step) const {
    if (step.asserted) {
      bench.assert_reset();
    } else {
      bench.release_reset();
    }
  }
};

void play_sequence(const Sequence& sequence, Bench& bench) {
  for (const Sequence::Note& note : sequence.notes) {
    bench.set_origin(note.where);
    bench.report(note.kind, note.text);
  }
  const Frequency extclk = bench.sensor().extclk();
  // A crystal's tolerance, which also lets 13333333 stand for 13.333 MHz.
  constexpr double kSameClock = 100e-6;
  if (sequence.extclk &&
      std::abs(extclk.hertz() / sequence.extclk->frequency.hertz() - 1) > kSameClock) {
    bench.set_origin(sequence.extclk->where);
    bench.report(kClockDiffersFromFile,
                 fmt::format("the file was written for an input clock of {}, but this run has {}",
                             format_frequency(sequence.extclk->frequency.hertz()),
                             format_frequency(extclk.hertz())));
  }
  for (const Sequence::Step& step : sequence.steps) {
    bench.set_origin(step.where);
    std::visit(SequencePlayer{bench, sequence.device}, step.action);
  }
  bench.frames().expect_size(sequence.expected_size);
}

}  // namespace

void add_sequence(const SequenceRequest& request, ScenarioDraft& draft) {
  const auto sequence = std::make_shared<const Sequence>(load_sequence(request, draft.part()));
  if (sequence->extclk && !draft.file_extclk) draft.file_extclk = sequence->extclk->frequency;
  draft.scenario.inputs.push_back(request.file);
  draft.add(
      request.named_at.file.empty() ? SourceLocation{request.file.string()} : request.named_at,
      [sequence](Bench& bench) { play_sequence(*sequence, bench); }, sequence->steps.size() + 1);
}

}  // namespace vsensor
