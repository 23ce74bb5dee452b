// FLASH with the rolling shutter: a xenon pulse between frames, or an LED through a whole one.

#include <fmt/core.h>

#include <utility>

#include "models/mt9d011/model.h"
#include "models/mt9d011/readout.h"

namespace vsensor::mt9d011 {
namespace {

constexpr int kClocksPerXenonUnit = 1024;
// Lasts until just before the first row.
constexpr int kMaxXenon = 0xFF;

}  // namespace

// R0x23 and R0xF2 share the two enable bits.
void Model::write_flash(std::uint16_t address, std::uint16_t word, std::uint16_t before) {
  if (address == kXenon.address) {
    store_field(kContextXenon, kXenon.of(word));
    store_field(kContextLed, kLed.of(word));
    state_.flash.requested = (word & (kXenon.mask() | kLed.mask())) != 0;
  } else {
    store_field(kXenon, kContextXenon.of(word));
    store_field(kLed, kContextLed.of(word));
    state_.flash.requested |= (word & ~before & (kContextXenon.mask() | kContextLed.mask())) != 0;
  }
}

// Asked once for each exposure.
bool Model::flash_is_due() {
  Flash& flash = state_.flash;
  if (!live().is_set(kXenon) && !live().is_set(kLed)) {
    flash.frames_to_wait.reset();
    return false;
  }
  if (!registers().held() && std::exchange(flash.requested, false))
    flash.frames_to_wait = live()[kFlashDelay];
  if (!flash.frames_to_wait) return false;
  if (*flash.frames_to_wait > 0) {
    --*flash.frames_to_wait;
    return false;
  }
  if (!live().is_set(kEveryFrame)) flash.frames_to_wait.reset();
  return true;
}

void Model::flash_at_frame_start() {
  const bool is_lit = std::exchange(state_.flash.lights_next_frame, flash_is_due());
  registers().force(kFrameFlashed, is_lit);
  const Raster& raster = plan().raster;
  const Cycle readout_ends = now() + readout_end(raster);
  if (state_.flash.lights_next_frame && live().is_set(kLed)) {
    if (!signal(kFlashPin) && state_.global_reset) {
      report(kUnevenFlash, kLed.address,
             "has the LED flash on, which gives an extra pulse as the global reset frame is read "
             "out; clear bit 8 first");
    } else if (!signal(kFlashPin) && !masked()) {
      report(kBadFrame, kLed.address,
             "turns the LED on, which lights one frame in part; a restart with R0x0D[1] drops that "
             "frame");
    }
    state_.flash.led_is_on = true;
    set_signal(kFlashPin, true);
    return;
  }
  if (std::exchange(state_.flash.led_is_on, false))
    at(readout_ends, [this] { set_signal(kFlashPin, false); });
  if (state_.flash.lights_next_frame) fire_xenon(raster, now() + raster.length, readout_ends);
}

void Model::on_exposure_start(Cycle start, const FramePlan& plan) {
  // A flash that was meant for a frame that a restart drops goes to this one.
  const bool enabled = live().is_set(kXenon) || live().is_set(kLed);
  state_.flash.lights_next_frame = flash_is_due() || (enabled && state_.flash.lights_next_frame);
  const bool lit = state_.flash.lights_next_frame;
  state_.flash.led_is_on = lit && live().is_set(kLed);
  set_signal(kFlashPin, state_.flash.led_is_on);
  if (lit && !live().is_set(kLed))
    fire_xenon(plan.raster, start + live()[kShutterWidth] * plan.raster.line_clocks, std::nullopt);
}

// For the frame that starts at `frame`; `readout_ends` is of the one before, if there is one.
void Model::fire_xenon(const Raster& raster, Cycle frame, std::optional<Cycle> readout_ends) {
  const int shutter = upcoming()[kShutterWidth];
  const Cycle reset_ends = frame + readout_end(raster) - shutter * raster.line_clocks;
  const Cycle rise =
      live().is_set(kFireAtEndOfReset) ? reset_ends : readout_ends.value_or(reset_ends);
  const Cycle first_row = frame + raster.first_line;
  const int units = live()[kXenonLength];
  const Cycle fall = units == kMaxXenon ? first_row - 1 : rise + units * kClocksPerXenonUnit;
  if (shutter < raster.lines || rise < reset_ends) {
    report(
        kUnevenFlash, kShutterWidth.address,
        fmt::format("is {} rows, so not all rows are exposed when the xenon flash fires; it needs "
                    "at least {}",
                    shutter,
                    live().is_set(kFireAtEndOfReset) ? raster.lines : Timing(live()).frame_rows));
  } else if (fall > first_row) {
    report(kUnevenFlash, kXenonLength.address,
           fmt::format("gives a xenon pulse of {} pixel clocks, but the readout starts after {}",
                       fall - rise, first_row - rise));
  }
  if (fall <= rise) {
    report(kStrobeSuppressed, kXenonLength.address,
           fmt::format("has xenon_length {}, which leaves no time for a pulse", units));
    return;
  }
  at(rise, [this] { set_signal(kFlashPin, true); });
  at(fall, [this] {
    if (!state_.flash.led_is_on) set_signal(kFlashPin, false);
  });
}

}  // namespace vsensor::mt9d011
