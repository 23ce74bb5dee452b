#pragma once

#include "models/core/frame_sensor.h"
#include "models/mt9t031/registers.h"

namespace vsensor::mt9t031 {

inline constexpr DiagnosticKind kStandbyWhileEnabled{
    "standby-while-enabled", Severity::warning,
    "STANDBY goes high before the chip enable bit has been cleared."};

// The MT9T031 and the MT9T001, which differ only in their register tables.
class Model : public FrameSensor {
 public:
  Model(const Part& part, const SensorConfig& config) : FrameSensor(part, config) {}

  std::optional<TriggerTiming> trigger_timing() const override;

 private:
  enum class Shutter { continuous, snapshot, global_programmed, global_bulb };

  // model.cpp: registers, pins and the free-running frame.
  void on_reset() override;
  void on_reset_released() override;
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  void on_input(int pin, bool level) override;
  PinControl pin_control() const override;
  std::optional<std::string> why_idle() const override;
  FramePlan plan_frame() const override;
  BadFrames bad_frames() const override;
  void on_frame_start() override;
  void on_frame_end() override;
  RowData::Painter paint_line(int line) override;
  bool enabled() const { return live().is_set(kChipEnable) && !input(kStandby); }
  Shutter shutter() const;
  void follow_mode();
  void restart();
  void stop();

  // snapshot.cpp: triggers and STROBE.
  void on_trigger(bool level);
  void on_gsht_ctl(bool level);
  bool ready_for_trigger(std::string_view pin);
  void begin_snapshot();
  void begin_global_reset(std::string_view pin);
  bool end_reset_pulse(std::string_view pin);
  void read_out_global(Cycle exposure_start, Cycle strobe_earliest, Cycle strobe_end);
  void schedule_rolling_strobe(Cycle readout, const RegisterValues& exposing);
  void pulse_strobe(Cycle rise, Cycle fall);

  // analog.cpp: gains and black level.
  SignalChain signal_chain() const override;
  void calibrate();

  // limits.cpp
  void check_written(std::uint16_t address);
  void check_frame();
  void check_row_time();

  // idle_settings.cpp
  void note_idle_settings();

  BlackLevelLoop black_level_;
  // A triggered frame is exposing, or a restarted one is about to begin.
  bool frame_due_ = false;
  // In a global reset: when the pin that began it rose, and when the exposure starts.
  std::optional<Cycle> reset_began_at_;
  std::optional<Cycle> exposure_starts_at_;
};

}  // namespace vsensor::mt9t031
