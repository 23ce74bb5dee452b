#pragma once

#include <algorithm>

#include "models/core/frame_sensor.h"
#include "models/grr_family/registers.h"
#include "models/grr_family/timing.h"

// What the 12-bit parts with a global reset release (GRR) have in common: five operating modes,
// TRIGGER and STROBE, restart, the frame rate bubble, the PLL, gains and black level.
namespace vsensor::grr_family {

// clang-format off
#define VSENSOR_GRR_FAMILY_DIAGNOSTICS(KIND) \
  KIND(kStandbyWithoutPause, "standby-without-pause", warning, "The part enters standby without a paused restart before it.") \
  KIND(kPauseEndedWithoutRestart, "pause-ended-without-restart", warning, "Pause restart is cleared by a write that also clears restart.")
// clang-format on

VSENSOR_GRR_FAMILY_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

// Indexes of Part::inputs and Part::outputs.
inline constexpr int kTriggerPin = 1;
inline constexpr int kStrobePin = 0;
// The calibration reads the rows before this one.
inline constexpr int kMinRowStartForDarkRows = 12;

// The bus limits, the pixel's figures, RESET_BAR, TRIGGER and STROBE; a part adds the rest.
Part family_part();

template <typename List>
bool lists(const List& list, std::uint16_t address) {
  return std::find(list.begin(), list.end(), address) != list.end();
}

// A part's formulas and figures. Times are in pixel clocks.
struct Traits {
  Timing (*timing_of)(const RegisterValues&) = nullptr;
  FramePlan (*frame_of)(const RegisterValues&, Shutter, std::int64_t next_shutter_rows) = nullptr;
  ClockLimits clock_limits{};
  Bits pll_output_divider;
  int unity_gain = 0;  // The analog gain field for 1x.
  Cycle all_reset_clocks = 0;
  // What the GRR modes add to the shutter width and to STROBE's time points.
  Cycle global_extra = 0;
  // What the shutter width registers must hold in ERS bulb mode.
  int min_bulb_shutter = 0;
  // For messages: R0x1E for continuous frames, and any way to do without a bubble.
  std::uint16_t continuous_mode = 0;
  std::string_view bubble_remedy;
  // Clearing R0x1E[8] is not enough to leave the snapshot modes.
  bool snapshot_ends_by_restart = false;
  // The PLL goes on locking through a soft reset.
  bool soft_reset_keeps_pll = false;
  // After standby the part runs from EXTCLK until the PLL is selected anew.
  bool standby_drops_pll = false;
  // The data sheet's way out of standby ends a pause by writing 0 to R0x0B.
  bool wakes_by_clearing_restart = false;
};

class FamilyModel : public FrameSensor {
 public:
  std::optional<TriggerTiming> trigger_timing() const override;

 protected:
  FamilyModel(const Part& part, const SensorConfig& config, const Traits& traits)
      : FrameSensor(part, config), traits_(traits) {}

  enum class Phase {
    clearing,  // All rows are being reset.
    waiting,   // For the first trigger.
    bulb,      // Exposing until the second trigger.
    running,   // Exposing for a known time, or reading out.
    restarting,
    paused
  };

  // All that a reset forgets.
  struct State {
    Phase phase = Phase::clearing;
    Shutter shutter = Shutter::ers_continuous;
    bool stays_in_snapshot = false;  // Until a restart.
    bool rows_cleared = false;
    bool in_standby = false;
    // A register that makes a bubble has been written; `held` waits for synchronize_changes.
    std::optional<std::uint16_t> bubble_due;
    std::optional<std::uint16_t> bubble_held;

    bool pin_active = false;
    bool pin_has_triggered = false;  // Since it last became active.
    bool trigger_kept = false;       // A pulse came while the rows were being reset.
    Cycle ready_at = 0;              // For the next trigger, by the data sheet.
    // In ERS snapshot mode the next exposure may overlap the readout.
    bool shutter_free = false;
    std::optional<Cycle> next_readout;
    Cycle bulb_began = 0;
    Time bulb_began_time = 0;

    Time pll_locks_at = 0;
    bool pll_dropped = false;  // By standby, until it is selected anew.
    Time slept_at = 0;
    Time woke_at = 0;

    BlackLevelLoop black_level;
    bool recalculate = false;
    PerChannel calibrated_gains{};
    std::optional<std::uint16_t> offset_written;
  };

  // ---- What a part supplies ----

  virtual int pll_output_divider() const = 0;
  // M, N or the output divider has changed while the PLL is selected.
  virtual void on_pll_changed(std::uint16_t address) = 0;
  // Whether frames can reach the pins, and if not, what to do.
  virtual bool outputs_on() const = 0;
  virtual std::string how_to_enable_outputs() const = 0;
  // Whether nothing asks for standby, and if not, what to do. See follow_standby().
  virtual bool enabled() const { return live().is_set(kChipEnable); }
  virtual std::string how_to_wake() const { return "set R0x07[1] chip_enable"; }
  // Standby will begin when the line on the pins ends.
  virtual void on_standby_request() = 0;
  virtual void on_wake() {}
  virtual bool analog_on() const { return true; }
  virtual bool makes_bubbles() const { return true; }

  // ---- What a part may extend ----

  void on_reset() override;
  // Leaves R0x0D to the part; see hold_soft_reset().
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  void on_input(int pin, bool level) override;
  // Returns whether a bubble is due.
  bool on_latch() override;
  void on_exposure_start(Cycle start, const FramePlan& plan) override;
  void on_frame_start() override;
  FramePlan plan_frame() const override;
  SignalChain signal_chain() const override;
  virtual void check_written(std::uint16_t address);
  // As a frame that reaches the pins begins.
  virtual void check_frame();

  // ---- What a part may use ----

  const State& state() const { return state_; }
  // After a change of synchronize_changes or chip_enable.
  void write_output_control();
  // After a change of enabled().
  void follow_standby();
  void ask_for_bubble(std::uint16_t address);
  // The pins outside reset; `xor_format` is what R0x1E[11] selects.
  PinControl running_pins(LineValid xor_format) const;
  RowData::Painter paint_pixels(RowRequest request) const;
  bool pll_in_use() const { return live().is_set(kUsePll) && !state_.pll_dropped; }
  void begin_pll_lock() { state_.pll_locks_at = time() + kPllLockTime; }
  void check_lock(std::uint16_t address, std::string_view action);
  void check_blank(std::uint16_t address, int min);

 private:
  // model.cpp: registers, pins and frames.
  void on_reset_released() override;
  std::uint16_t read_word(std::uint16_t address) const override;
  std::optional<std::string> why_idle() const override;
  void note_bubble(std::uint16_t address, std::uint16_t changed);

  // modes.cpp: the operating modes and restart.
  void on_frame_end() override;
  void begin();
  void abandon_frame();
  Shutter shutter_in(const RegisterValues& values) const;
  bool mode_change_due() const;
  void follow_mode();
  void write_restart(std::uint16_t word, std::uint16_t before);
  void restart();
  void end_restart();

  // triggers.cpp
  void follow_trigger_pin(bool moved);
  void write_trigger();
  bool admit_trigger(std::string_view source, bool is_kept);
  bool trigger_present() const;
  void try_trigger();
  Cycle shutter_extra() const { return is_global(state_.shutter) ? traits_.global_extra : 0; }
  void expose_for_trigger();
  void end_bulb();
  std::optional<std::string> why_no_trigger() const;

  // strobe.cpp
  Cycle strobe_point(int code, Cycle exposure_start) const;
  void schedule_strobe(Cycle exposure_start);
  void end_bulb_strobe();
  void pulse_strobe_for_a_row();
  void report_no_strobe();

  // clocks.cpp: the PLL and standby.
  bool pll_is_dead() const;
  void apply_clock();
  void write_clock(std::uint16_t address, std::uint16_t changed);
  void check_clocks();

  // analog.cpp: gains and black level.
  int offset_in_use(int channel) const;
  BlackLevelSettings calibration_settings() const;
  void calibrate();

  // limits.cpp
  void check_gain(std::uint16_t address);
  void check_calibration();

  // idle_settings.cpp
  void note_idle_settings();

  Traits traits_;
  State state_;
};

}  // namespace vsensor::grr_family
