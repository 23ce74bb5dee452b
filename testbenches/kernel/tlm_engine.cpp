// The tlm level: registers are reached through the sensor's I2C socket, and pixels come from its
// line socket.

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>

#include "bus/systemc/i2c_player.h"
#include "models/systemc/tlm_face.h"
#include "testbenches/kernel/kernel_engine.h"

namespace vsensor {
namespace {

// The payload address that stands for a transfer, if one does.
std::optional<std::uint64_t> payload_address(const I2cTransfer& transfer, int address_bytes) {
  if (transfer.empty() || transfer.back().bytes.empty()) return std::nullopt;
  const I2cMessage& first = transfer.front();
  const I2cMessage& last = transfer.back();
  if (transfer.size() == 1) return i2c_message_address(first.address);
  const bool reads_registers =
      transfer.size() == 2 && !first.read && last.read && first.address == last.address &&
      first.address != 0 && static_cast<int>(first.bytes.size()) == address_bytes &&
      first.bytes.back() % address_bytes == 0 && last.bytes.size() % 2 == 0;
  if (!reads_registers) return std::nullopt;
  return i2c_register_address(
      first.address, address_bytes == 1 ? first.bytes[0] : first.bytes[0] << 8 | first.bytes[1]);
}

class TlmEngine final : public KernelEngine {
 public:
  TlmEngine(const sc_core::sc_module_name& name, Sensor& sensor, FrameSink sink)
      : KernelEngine(name, sensor), sink_(std::move(sink)), player_(host()), face_(host()) {
    i2c_.bind(face_.i2c().socket());
    face_.lines().bind(lines_);
    lines_.register_b_transport(this, &TlmEngine::take_line);
    player_.on_span = [this](const Span& span) {
      watch(span);
      return true;
    };
    // Lines do not tell of the blanking around them, so the meter times the frame.
    meter_.on_start = [this](Time time) {
      deliver();
      keep_ = sink_.on_start(time);
      return false;
    };
    meter_.on_end = [this](MeasuredFrame& frame) {
      ended_ = frame;
      // The last line may follow in the next delta cycle.
      frame_ended_.notify(sc_core::SC_ZERO_TIME);
    };
    sensor.add_observer(meter_);
    sc_core::sc_spawn([this] { deliver_frames(); }, "deliver_frames");
  }

  Time stride() const override { return 250 * kMillisecond; }

  I2cResult transfer(const I2cTransfer& transfer, Frequency clock) override {
    const auto address = payload_address(transfer, host().sensor().part().address_bytes);
    I2cResult result = address ? transport(*address, transfer.back(), clock)
                               : play_transfer(face_.wires(), transfer, clock);
    settle();
    return result;
  }
  void resolve_bus() override { face_.wires().drive(now(), true, true); }
  void set_pin(int pin, bool level) override { host().now()->set_input(now(), pin, level); }

 private:
  I2cResult transport(std::uint64_t address, I2cMessage message, Frequency clock) {
    tlm::tlm_generic_payload payload;
    payload.set_command(message.read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(address);
    payload.set_data_ptr(message.bytes.data());
    payload.set_data_length(message.bytes.size());
    payload.set_streaming_width(message.bytes.size());
    face_.i2c().set_clock(clock);
    sc_core::sc_time delay;
    i2c_->b_transport(payload, delay);
    I2cResult result{face_.i2c().last_result().status, {}, now()};
    if (message.read && payload.is_response_ok()) result.data = std::move(message.bytes);
    return result;
  }

  void take_line(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    if (!keep_) return;
    const auto* pixels = reinterpret_cast<const std::uint16_t*>(payload.get_data_ptr());
    const int length = static_cast<int>(payload.get_data_length() / sizeof(std::uint16_t));
    const auto start = static_cast<Time>(payload.get_extension<LineExtension>()->start.value());
    lines_seen_.push_back({start, length});
    pixels_.insert(pixels_.end(), pixels, pixels + length);
  }

  void deliver_frames() {
    while (true) {
      sc_core::wait(frame_ended_);
      sc_core::wait(sc_core::SC_ZERO_TIME);
      deliver();
      wake();
    }
  }

  void deliver() {
    if (!ended_) return;
    MeasuredFrame frame = *std::exchange(ended_, std::nullopt);
    frame.lines.swap(lines_seen_);
    frame.pixels.swap(pixels_);
    if (keep_) {
      frame.height = static_cast<int>(frame.lines.size());
      for (const auto& line : frame.lines) frame.width = std::max(frame.width, line.length);
    }
    guarded([&] { sink_.on_end(frame); });
    pixels_.swap(frame.pixels);
    pixels_.clear();
  }

  FrameSink sink_;
  PinPlayer player_;
  TlmFace face_;
  tlm_utils::simple_initiator_socket<TlmEngine> i2c_{"i2c"};
  tlm_utils::simple_target_socket<TlmEngine> lines_{"lines"};
  FrameMeter meter_;
  sc_core::sc_event frame_ended_;
  bool keep_ = false;
  std::optional<MeasuredFrame> ended_;
  std::vector<MeasuredFrame::Line> lines_seen_;
  std::vector<std::uint16_t> pixels_;
};

}  // namespace

std::unique_ptr<Engine> make_tlm_engine(const EngineSetup& setup) {
  claim_kernel();
  return std::make_unique<TlmEngine>("bench", setup.sensor, setup.sink);
}

}  // namespace vsensor
