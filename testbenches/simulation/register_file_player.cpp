// Plays a register file on the camera.

#include <fmt/core.h>

#include <cmath>

#include "base/text.h"
#include "base/units.h"
#include "sequences/diagnostic_kinds.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

class SequencePlayer {
 public:
  SequencePlayer(Camera& camera, std::optional<std::uint8_t> device)
      : camera_(camera), device_(device) {}

  void operator()(const Sequence::Write& step) {
    count(camera_.i2c().write(step.address, step.values, device_));
  }
  void operator()(const Sequence::MaskedWrite& step) {
    const auto old = camera_.i2c().read(step.address, device_);
    if (!count(old.has_value())) return;
    const auto value = static_cast<std::uint16_t>((*old & ~step.mask) | (step.value & step.mask));
    camera_.i2c().write(step.address, {value}, device_);
  }
  void operator()(const Sequence::Raw& step) {
    const I2cTransfer& transfer = step.transfer;
    const I2cResult result = camera_.i2c().transfer(transfer);
    count(result.status == I2cStatus::done);
    // A register's address and then a read of whole words is listed as any other read is.
    const int address_bytes = camera_.part().address_bytes;
    if (transfer.size() != 2 || transfer[0].read ||
        static_cast<int>(transfer[0].bytes.size()) != address_bytes) {
      return;
    }
    int address = address_in(transfer[0]).value_or(0);
    for (std::size_t i = 0; i + 1 < result.data.size(); i += 2, address += address_bytes) {
      camera_.i2c().list_read(address, result.data[i] << 8 | result.data[i + 1]);
    }
  }
  void operator()(const Sequence::Captured& step) {
    due_ = transfers_ > 0 ? due_ + step.after : camera_.now();
    if (due_ > camera_.now()) camera_.wait(due_ - camera_.now());
    is_capture_ = true;
    const I2cResult result = camera_.i2c().transfer(step.transfer, true);
    acknowledges_ += step.shows_acknowledge ? 1 : 0;
    if (count(result.status == I2cStatus::done) != step.acknowledged) {
      ++acknowledges_that_differ_;
      camera_.report(kDiffersFromCapture,
                     step.acknowledged
                         ? "the real part acknowledged this transfer, and the model does not"
                         : "the real part did not acknowledge this transfer, and the model does");
    }
    if (result.status != I2cStatus::done || !step.acknowledged) return;
    const std::uint8_t* answer = result.data.data();
    for (const I2cMessage& message : step.transfer) {
      if (message.read) {
        compare(message.bytes, std::exchange(answer, answer + message.bytes.size()));
      } else if (const auto address = address_in(message)) {
        const int address_bytes = camera_.part().address_bytes;
        pointer_ =
            *address + (static_cast<int>(message.bytes.size()) - address_bytes) / 2 * address_bytes;
      }
    }
  }
  void operator()(const Sequence::Delay& step) const { camera_.wait(step.time); }
  void operator()(const Sequence::Poll& step) {
    std::optional<std::uint16_t> value;
    for (int tries = 0; tries < step.tries; ++tries) {
      if (tries > 0) camera_.wait(step.interval);
      value = camera_.i2c().read(step.address, device_);
      if (count(value.has_value()) && !step.still_waiting(*value)) return;
    }
    camera_.report(kPollTimedOut,
                   fmt::format("after {} tries, {} still {}", step.tries,
                               camera_.part().registers.label(step.address),
                               value ? fmt::format("reads 0x{:04X}", *value) : "cannot be read"));
  }
  void operator()(const Sequence::HardwareReset& step) const { camera_.set_reset(step.asserted); }

  void sum_up() const {
    if (is_capture_) sum_up_capture();
    if (transfers_ == 0 || acknowledged_ > 0) return;
    camera_.report(kFileNotAcknowledged,
                   "the sensor acknowledged none of the file's transfers, so the file has had no "
                   "effect" +
                       address_advice());
  }

 private:
  void sum_up_capture() const {
    if (reads_ > 0) {
      camera_.report(kCaptureCompared,
                     fmt::format("{} compared with the model's answers, and {} differed",
                                 counted(reads_, "register read"), reads_that_differ_));
    } else if (acknowledges_ > 0) {
      camera_.report(kCaptureCompared,
                     fmt::format("no register read could be compared, only whether the model "
                                 "acknowledges what the real part did: {}, of which {} differed",
                                 counted(acknowledges_, "transfer"), acknowledges_that_differ_));
    } else {
      camera_.report(kCaptureNotCompared,
                     "the capture shows neither a register read nor an acknowledge, so nothing of "
                     "the real part was compared with the model");
    }
  }

  // One option sets all of a part's address straps, and their names begin with its name.
  std::string address_advice() const {
    const Part& part = camera_.part();
    const std::optional<int> strap = part.find_input(InputRole::address_strap);
    for (const Option& option : part.options) {
      if (!strap || !starts_with(part.inputs[*strap].name, option.name)) continue;
      return fmt::format(
          "; if the address is the cause, set the option {0} as on your board, as in --option "
          "{0}={1}",
          option.name, option.default_value == 0 ? 1 : 0);
    }
    return "";
  }

  bool count(bool acknowledged) {
    ++transfers_;
    acknowledged_ += acknowledged ? 1 : 0;
    return acknowledged;
  }

  std::optional<int> address_in(const I2cMessage& message) const {
    const auto& bytes = message.bytes;
    if (static_cast<int>(bytes.size()) < camera_.part().address_bytes) return std::nullopt;
    return camera_.part().address_bytes == 1 ? bytes[0] : bytes[0] << 8 | bytes[1];
  }

  // Word by word. A last byte by itself is a register's high byte.
  void compare(const std::vector<std::uint8_t>& expected, const std::uint8_t* actual) {
    for (std::size_t i = 0; i < expected.size(); i += 2) {
      const bool whole = i + 1 < expected.size();
      const int real = whole ? expected[i] << 8 | expected[i + 1] : expected[i];
      const int model = whole ? actual[i] << 8 | actual[i + 1] : actual[i];
      const auto address = static_cast<std::uint16_t>(pointer_);
      ++reads_;
      if (whole && pointer_ >= 0) camera_.i2c().list_read(address, model);
      if (real != model) {
        ++reads_that_differ_;
        camera_.report(
            kDiffersFromCapture,
            fmt::format("{0} reads 0x{1:0{3}X} in the capture and 0x{2:0{3}X} in the model",
                        pointer_ >= 0 ? camera_.part().registers.label(address) : "a register",
                        real, model, whole ? 4 : 2));
      }
      if (whole && pointer_ >= 0) pointer_ += camera_.part().address_bytes;
    }
  }

  Camera& camera_;
  std::optional<std::uint8_t> device_;
  std::int64_t transfers_ = 0;
  std::int64_t acknowledged_ = 0;
  // Of a capture: when its last transfer was due, and the register that a read would give.
  bool is_capture_ = false;
  Time due_ = 0;
  int pointer_ = -1;
  std::int64_t acknowledges_ = 0;
  std::int64_t acknowledges_that_differ_ = 0;
  std::int64_t reads_ = 0;
  std::int64_t reads_that_differ_ = 0;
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
  SequencePlayer player(camera_, sequence.device);
  capture_clock_ = sequence.bus_clock;
  for (const Sequence::Step& step : sequence.steps) {
    simulation.set_origin(step.where);
    std::visit(player, step.action);
  }
  capture_clock_.reset();
  if (!sequence.steps.empty()) simulation.set_origin({sequence.steps[0].where.file});
  player.sum_up();
  camera_.frames().expect_size(sequence.expected_size);
  simulation.set_origin(origin);
}

}  // namespace vsensor
