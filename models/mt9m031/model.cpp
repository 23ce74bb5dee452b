// Standby, streaming and the pins.

#include "models/mt9m031/model.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsensor::mt9m031 {

Model::Model(const Part& part, const SensorConfig& config, const Variant& variant)
    : FrameSensor(part, config),
      variant_(variant),
      serial_(option("hispi_bit_order") != 0, option("hispi_checksum") != 0,
              [this] { return now(); }),
      defect_correction_(option("defect_correction") != 0),
      extclk_from_pin_(config.extclk.stopped()),
      spread_{option("spread_percent"), option("spread_khz") * 1e3} {
  strap(kSaddrPin, option("saddr") != 0);
}

std::uint8_t Model::selected_address() const {
  return live()[input(kSaddrPin) ? kAddressSaddrHigh : kAddressSaddrLow];
}

void Model::on_reset() {
  if (state_.spreading && !extclk().stopped()) bend_extclk(extclk());
  state_ = {};
  serial_.forget_checksums();
  serial_.configure(live(), true);
}

void Model::on_input(int pin, bool level) {
  const bool pins_live = live().is_set(kGpiEnable);
  if (pin == kStandbyPin && level && !pins_live) {
    report(kPinIgnored, "standby",
           "STANDBY is high, but is ignored until R0x301A[8] gpi_en is set");
  }
  if (pin == kOeBarPin && level && live().is_set(kDrivePins)) {
    report(kPinIgnored, "oe_bar",
           "OE_BAR is high, but the outputs stay driven: it needs R0x301A[6] drive_pins clear and "
           "R0x301A[8] gpi_en set");
  }
  if (pin == kTriggerPin) on_trigger(level);
  follow_run_controls();
}

bool Model::must_stop() const {
  return pin_is_active(kStandbyPin) || (state_.run == Run::master && !live().is_set(kStream));
}

void Model::follow_run_controls() {
  const bool stream = live().is_set(kStream);
  const bool wanted = !pin_is_active(kStandbyPin) && (stream || pin_is_active(kTriggerPin));
  const Run run = stream ? Run::master : Run::triggered;
  if (state_.run == Run::standby) {
    // The wait for a trigger is no standby.
    if (stream || pin_is_active(kStandbyPin) || !live().is_set(kGpiEnable)) mark_standby();
    if (wanted) start_running(run);
  } else if (wanted) {
    state_.run = run;
  } else if (must_stop()) {
    at(live().is_set(kStandbyAtFrameEnd) ? end_of_readout() : end_of_row(), [this] {
      if (must_stop()) enter_standby();
    });
  }
  set_clocks();
}

void Model::start_running(Run run) {
  state_.run = run;
  registers().force(kStandbyReached, 0);
  registers().force(kSequencerStopped, 0);
  check_lock(kResetRegister, "starts the readout");
  set_clocks();
  serial_.configure(live(), true);
  latch_all();
  state_.readout = std::make_shared<const Readout>(readout_of(live()));
  if (run == Run::master) {
    expose_before_frame(0);
    return;
  }
  check_trigger_setup();
  expose_before_frame(hundredths_of_row(kTriggerToExposure, state_.readout->line_clocks));
}

void Model::stop_readout() {
  cut_frame();
  serial_.cut_frame();
  drop_exposure();
  state_.spoiled_by.reset();
  state_.bubble_by.reset();
}

void Model::enter_standby() {
  if (state_.run == Run::master) mark_standby();
  stop_readout();
  state_.run = Run::standby;
  registers().force(kStandbyReached, 1);
  registers().force(kSequencerStopped, 1);
  follow_run_controls();
}

void Model::restart() {
  if (state_.run == Run::standby) return;
  at(end_of_row(), [this] {
    if (state_.run == Run::triggered || must_stop()) {
      enter_standby();
      return;
    }
    stop_readout();
    latch_all();
    expose_before_frame(0);
  });
}

// Rows are counted from one LV rise to the next.
Cycle Model::end_of_row() const {
  if (!in_frame()) return now();
  const Raster& raster = plan().raster;
  const std::int64_t row = raster.line_clocks;
  const std::int64_t to_go = ((frame_start() + raster.first_line - now()) % row + row) % row;
  const bool in_first_margin =
      now() > frame_start() + raster.fv_rise && now() <= frame_start() + raster.first_line;
  return std::min(now() + to_go + (in_first_margin ? row : 0), frame_start() + raster.length);
}

Cycle Model::end_of_readout() const {
  if (!in_frame()) return now();
  const Raster& raster = plan().raster;
  const std::int64_t end =
      std::max(raster.first_line + raster.lines * raster.line_clocks, raster.fv_fall);
  return frame_start() + std::min(end, raster.length - 1);
}

bool Model::parallel_is_driven() const {
  return live().is_set(kParallelEnable) &&
         (live().is_set(kDrivePins) || (live().is_set(kGpiEnable) && !input(kOeBarPin)));
}

bool Model::lanes_run() const {
  return state_.run == Run::master && !live().is_set(kSerialiserOff) &&
         !live().is_set(kPllBypass) && live()[kPllP2] == SerialPort::needed_p2(live());
}

std::optional<std::string> Model::why_lanes_rest() const {
  if (lanes_run()) return std::nullopt;
  if (live().is_set(kSerialiserOff)) return "R0x301A[12] smia_serialiser_dis turns HiSPi off";
  if (state_.run != Run::master) return "HiSPi does not work in trigger mode";
  if (live().is_set(kPllBypass)) return "HiSPi does not work while R0x30B0[14] bypasses the PLL";
  return fmt::format("HiSPi on {} lanes needs {} in R0x302A vt_pix_clk_div, which is {}",
                     serial_.timing().lanes, SerialPort::needed_p2(live()), live()[kPllP2]);
}

PinControl Model::pin_control() const {
  constexpr std::array kFormats{LineValid::normal, LineValid::continuous,
                                LineValid::continuous_xor_fv, LineValid::normal};
  const bool asleep = in_reset() || (state_.run == Run::standby && pin_is_active(kStandbyPin));
  PinControl control;
  control.pixclk = asleep                            ? Pixclk::low
                   : live().is_set(kLaunchOnFalling) ? Pixclk::falls_first
                                                     : Pixclk::rises_first;
  control.signal_invert = live()[kFlashInvert];
  if (lanes_run()) control.serial = &serial_;
  if (parallel_is_driven()) {
    control.line_valid = kFormats[live()[kLineValidFormat]];
  } else {
    control.floating = kFloatPixclk | kFloatSync | kFloatDout;
    control.sync_low = control.serial != nullptr && !serial_.carries_frames();
  }
  return control;
}

std::optional<std::string> Model::why_no_output() const {
  if (parallel_is_driven() || (lanes_run() && serial_.carries_frames())) return std::nullopt;
  const std::string_view parallel =
      !live().is_set(kParallelEnable) ? "set R0x301A[7] parallel_en"
      : live().is_set(kGpiEnable)     ? "take OE_BAR low or set R0x301A[6] drive_pins"
                                  : "set R0x301A[6] drive_pins, or R0x301A[8] gpi_en for OE_BAR";
  return fmt::format("its outputs are disabled: the parallel port floats ({}), and {}", parallel,
                     why_lanes_rest().value_or("R0x31C6[7] puts a test signal on the lanes"));
}

std::optional<std::string> Model::why_idle() const {
  const bool frame_to_come =
      state_.run != Run::standby &&
      (in_frame() ? now() <= frame_start() + plan().raster.fv_fall || !must_stop() : !must_stop());
  if (frame_to_come) return why_no_output();
  if (pin_is_active(kStandbyPin)) return "it is in hard standby: STANDBY is high";
  if (live().is_set(kGpiEnable)) {
    return "it is in trigger mode, and waits for TRIGGER to rise; to stream instead, set "
           "R0x301A[2] stream";
  }
  return fmt::format("it is in standby: set R0x301A[2] stream (write 0x{:04X}){}",
                     live().word(kResetRegister) | kStream.mask(),
                     input(kTriggerPin) ? "; TRIGGER is high, but R0x301A[8] gpi_en is clear" : "");
}

}  // namespace vsensor::mt9m031
