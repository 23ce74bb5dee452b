#pragma once

#include "models/core/frame_sensor.h"
#include "models/mt9m032/registers.h"
#include "models/mt9m032/timing.h"

namespace vsensor::mt9m032 {

// clang-format off
#define VSENSOR_MT9M032_DIAGNOSTICS(KIND) \
  KIND(kDoutDisabled, "dout-disabled", warning, "Frames go out while DOUT is disabled, so every pixel is 0.") \
  KIND(kBlankFramesInStandby, "blank-frames-in-standby", note, "The part is in standby B, where FV and LV run on and every pixel is 0.") \
  KIND(kStandbyWithoutPause, "standby-without-pause", warning, "Chip enable is cleared without a paused restart before it.") \
  KIND(kPauseEndedWithoutRestart, "pause-ended-without-restart", warning, "Pause restart is cleared by a write that also clears restart.") \
  KIND(kReadDiscouraged, "read-discouraged", note, "A write-only, reserved or unlisted register is read, which the data sheet advises against.")
// clang-format on

VSENSOR_MT9M032_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

// Indexes of Part::inputs and Part::outputs.
inline constexpr int kTriggerPin = 1;
inline constexpr int kSaddr0Pin = 2;
inline constexpr int kSaddr1Pin = 3;
inline constexpr int kStrobePin = 0;

class Model : public FrameSensor {
 public:
  Model(const Part& part, const SensorConfig& config);

  std::optional<TriggerTiming> trigger_timing() const override;

 private:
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
    bool rows_cleared = false;
    bool in_standby = false;
    bool powered_down = false;  // Standby B.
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
    Time woke_at = 0;

    BlackLevelLoop black_level;
    bool recalculate = false;
    std::optional<std::uint16_t> offset_written;
  };

  // model.cpp: registers, pins and frames.
  std::uint8_t selected_address() const override;
  void on_reset() override;
  void on_reset_released() override;
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  void on_read(std::uint16_t address) override;
  void on_input(int pin, bool level) override;
  PinControl pin_control() const override;
  std::optional<std::string> why_idle() const override;
  FramePlan plan_frame() const override { return frame_of(live(), upcoming()); }
  BadFrames bad_frames() const override;
  bool on_latch() override;
  RowData::Painter paint_line(int line) override;
  void note_bubble(std::uint16_t address, std::uint16_t changed);
  void write_output_control(std::uint16_t address);
  bool pixclk_enabled() const { return live().is_set(kPixclkEnable); }

  // modes.cpp: the operating modes and restart.
  void on_exposure_start(Cycle start, const FramePlan& plan) override;
  void on_frame_start() override;
  void on_frame_end() override;
  void begin();
  void abandon_frame();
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
  bool pll_in_use() const { return live().is_set(kUsePll) && !state_.pll_dropped; }
  bool pll_is_dead() const;
  int pll_output_divider() const { return live().is_set(kDivideBySix) ? 6 : 7; }
  void apply_clock();
  void write_clock(std::uint16_t address, std::uint16_t changed);
  void check_lock(std::uint16_t address, std::string_view action);
  void check_clocks();
  void follow_chip_enable();
  void follow_power_down();

  // analog.cpp: gains and black level.
  SignalChain signal_chain() const override;
  RowData::Painter paint_pixels(int line) const;
  int offset_in_use(int channel) const;
  BlackLevelSettings calibration_settings() const;
  void calibrate();

  // limits.cpp
  void check_written(std::uint16_t address);
  void check_frame();
  void check_gain(std::uint16_t address);
  void check_calibration();

  // idle_settings.cpp
  void note_idle_settings();
  void note_assumptions();

  State state_;
};

}  // namespace vsensor::mt9m032
