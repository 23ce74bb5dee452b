#include "models/systemc/tlm_face.h"

#include "models/systemc/kernel_diagnostics.h"

namespace vsensor {
namespace {

// More than a whole frame of any part.
constexpr std::size_t kMaxWaitingLines = 2048;

}  // namespace

TlmFace::TlmFace(SensorHost& host)
    : host_(host), i2c_("i2c_target", wires_, *this), lines_("line_initiator") {
  wires_.attach(host_.add_bus_tap());
  host_.sensor().add_observer(*this);
  sc_core::sc_spawn([this] { send_lines(); }, sc_core::sc_gen_unique_name("send_lines", true));
}

I2cDevice TlmFace::device() {
  return {host_.now()->bus().address(), host_.sensor().part().address_bytes};
}

std::uint16_t TlmFace::debug_read(std::uint16_t address) {
  return host_.now()->debug_read(address);
}

void TlmFace::debug_write(std::uint16_t address, std::uint16_t value) {
  const auto sensor = host_.now();
  sensor->debug_write(sensor.time(), address, value);
}

void TlmFace::observe(const Span& span) {
  if (lines_.size() == 0) return;
  const bool driven = span.pixclk_runs() && (span.floating & (kFloatPixclk | kFloatSync)) == 0;
  const bool in_frame = span.in_frame() && (driven || span.serial != nullptr);
  if (!(in_frame && span.in_line()) && !line_.pixels.empty()) end_line(span.launch(0));

  LineExtension& timing = line_.timing;
  if (!std::exchange(in_frame_, in_frame) && in_frame) {
    timing.frame = frames_++;
    timing.frame_start = host_.kernel().tick_of(span.launch(0));
    timing.row = 0;
    line_.address = 0;
  }
  if (!in_frame || !span.in_line()) return;

  if (line_.pixels.empty()) {
    timing.start = host_.kernel().tick_of(span.launch(0));
    timing.pixclk_hz = span.clock.frequency.hertz();
    timing.last = span.frame != nullptr && timing.row + 1 == span.frame->lines;
  }
  if (const std::uint16_t* dout = span.dout()) {
    line_.pixels.insert(line_.pixels.end(), dout, dout + span.count);
  } else {
    line_.pixels.insert(line_.pixels.end(), span.count, span.steady_dout);
  }
}

void TlmFace::end_line(Time time) {
  line_.timing.end = host_.kernel().tick_of(time);
  const std::size_t bytes = line_.pixels.size() * sizeof(std::uint16_t);
  if (waiting_.size() < kMaxWaitingLines) {
    waiting_.push_back({line_.timing, line_.address, std::exchange(line_.pixels, {})});
    line_.pixels.swap(spare_);
    line_ended_.notify(sc_core::SC_ZERO_TIME);
  } else {
    host_.sensor().diagnostics().report(
        kLineOverrun, time,
        "lines are lost: the target of the line socket takes longer over a line than the sensor, "
        "which cannot wait");
  }
  line_.pixels.clear();
  line_.address += bytes;
  ++line_.timing.row;
}

// In a thread of its own, because the target may wait, or call the sensor back.
void TlmFace::send_lines() {
  // The payload owns it.
  auto* const timing = new LineExtension;
  payload_.set_extension(timing);
  for (;;) {
    while (waiting_.empty()) sc_core::wait(line_ended_);
    Line& line = waiting_.front();
    const auto bytes = static_cast<unsigned>(line.pixels.size() * sizeof(std::uint16_t));
    *timing = line.timing;
    payload_.set_write();
    payload_.set_address(line.address);
    payload_.set_data_ptr(reinterpret_cast<unsigned char*>(line.pixels.data()));
    payload_.set_data_length(bytes);
    payload_.set_streaming_width(bytes);
    payload_.set_dmi_allowed(false);
    payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    sc_core::sc_time delay;
    lines_->b_transport(payload_, delay);
    if (payload_.is_response_error()) {
      host_.sensor().diagnostics().report(
          kLineRefused, host_.kernel().now(),
          "the target of the line socket answers " + payload_.get_response_string());
    }
    spare_.swap(line.pixels);
    waiting_.pop_front();
    // The next line must not begin before this one's time is over.
    if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(delay);
  }
}

}  // namespace vsensor
