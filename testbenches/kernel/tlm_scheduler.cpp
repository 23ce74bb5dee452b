// The tlm level: registers are reached through each sensor's I2C socket, and pixels come from its
// line socket.
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include "models/systemc/pin_player.h"
#include "models/systemc/tlm_face.h"
#include "testbenches/kernel/kernel_scheduler.h"
#include "testbenches/kernel/levels.h"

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

// The other end of one sensor's two sockets.
class CameraOnSockets final : public sc_core::sc_module {
 public:
  CameraOnSockets(const sc_core::sc_module_name& name, KernelScheduler& scheduler, Camera& camera,
                  SensorHost& host)
      : sc_module(name), scheduler_(scheduler), camera_(camera), player_(host), face_(host) {
    i2c_.bind(face_.i2c().socket());
    face_.lines().bind(lines_);
    lines_.register_b_transport(this, &CameraOnSockets::take_line);

    // Lines do not tell of the blanking around them, so the meter times the frame.
    FrameMeter& meter = camera.frames().meter();
    meter.on_start = [this](Time time) {
      deliver();
      keep_ = camera_.frames().begin(time);
      return false;
    };
    meter.on_end = [this](MeasuredFrame& frame) {
      ended_ = frame;
      // The last line may follow in the next delta cycle.
      frame_ended_.notify(sc_core::SC_ZERO_TIME);
    };
    camera.sensor().add_observer(meter);
    sc_core::sc_spawn([this] { deliver_frames(); }, "deliver_frames");
  }

  I2cWires& wires() { return face_.wires(); }

  std::optional<I2cResult> transport(const I2cTransfer& transfer, Frequency clock) {
    const auto address = payload_address(transfer, camera_.part().address_bytes);
    if (!address) return std::nullopt;
    I2cMessage message = transfer.back();
    tlm::tlm_generic_payload payload;
    payload.set_command(message.read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(*address);
    payload.set_data_ptr(message.bytes.data());
    payload.set_data_length(message.bytes.size());
    payload.set_streaming_width(message.bytes.size());
    face_.i2c().set_clock(clock);
    sc_core::sc_time delay;
    i2c_->b_transport(payload, delay);

    I2cResult result{face_.i2c().last_result().status, {}, scheduler_.now()};
    if (message.read && payload.is_response_ok()) result.data = std::move(message.bytes);
    return result;
  }

 private:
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
      scheduler_.wake();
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
    scheduler_.guarded([&] { camera_.frames().end(frame); });
    pixels_.swap(frame.pixels);
    pixels_.clear();
  }

  KernelScheduler& scheduler_;
  Camera& camera_;
  PinPlayer player_;
  TlmFace face_;
  tlm_utils::simple_initiator_socket<CameraOnSockets> i2c_{"i2c"};
  tlm_utils::simple_target_socket<CameraOnSockets> lines_{"lines"};
  sc_core::sc_event frame_ended_;
  bool keep_ = false;
  std::optional<MeasuredFrame> ended_;
  std::vector<MeasuredFrame::Line> lines_seen_;
  std::vector<std::uint16_t> pixels_;
};

class TlmScheduler final : public KernelScheduler {
 public:
  TlmScheduler(const sc_core::sc_module_name& name, const std::vector<Camera*>& cameras)
      : KernelScheduler(name, cameras) {
    for (Camera* camera : cameras) {
      SensorHost& its_host = host(camera->index());
      cameras_.push_back(std::make_unique<CameraOnSockets>(sc_core::sc_gen_unique_name("camera"),
                                                           *this, *camera, its_host));
      // A shared bus is behind the socket of its first camera.
      if (camera->bus() != camera->index()) {
        cameras_[camera->bus()]->wires().attach(its_host.add_bus_tap());
      }
    }
  }

  Time stride() const override { return 250 * kMillisecond; }
  void set_pin(std::size_t camera, int pin, bool level) override {
    host(camera).now()->set_input(now(), pin, level);
  }
  void drive_bus(std::size_t bus, bool scl, bool sda) override {
    cameras_[bus]->wires().drive(now(), scl, sda);
  }
  bool sda(std::size_t bus) const override { return cameras_[bus]->wires().sda(); }
  std::optional<I2cResult> transport(std::size_t bus, const I2cTransfer& transfer,
                                     Frequency clock) override {
    std::optional<I2cResult> result = cameras_[bus]->transport(transfer, clock);
    settle();
    return result;
  }

 private:
  std::vector<std::unique_ptr<CameraOnSockets>> cameras_;
};

}  // namespace

std::unique_ptr<Scheduler> make_tlm_scheduler(const std::vector<Camera*>& cameras, Board*) {
  return std::make_unique<TlmScheduler>("bench", cameras);
}

}  // namespace vsensor
