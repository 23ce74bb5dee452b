#pragma once

#include "models/core/frame_sensor.h"
#include "models/mt9d011/registers.h"
#include "models/mt9d011/timing.h"

namespace vsensor::mt9d011 {

// clang-format off
#define VSENSOR_MT9D011_DIAGNOSTICS(KIND) \
  KIND(kPllPowerUpOrder, "pll-power-up-order", warning, "The PLL's dividers are changed after it has been powered up.") \
  KIND(kStandbyLeftWithoutClock, "standby-left-without-clock", warning, "Standby ends while the input clock is stopped.") \
  KIND(kAddressSwapInhibited, "address-swap-inhibited", note, "A write to the address swap bit is ignored because STANDBY is high.") \
  KIND(kPixclkEdgeOnData, "pixclk-edge-on-data", warning, "The PIXCLK delay puts the capture edge where the outputs change.")
// clang-format on

VSENSOR_MT9D011_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

// Indexes of Part::inputs and Part::outputs.
inline constexpr int kStandbyPin = 1;
inline constexpr int kSaddrPin = 2;
inline constexpr int kGlobalResetPin = 3;
inline constexpr int kStrobePin = 0;
inline constexpr int kFlashPin = 1;

struct Gain {
  double analog;
  int digital;
};

// What a gain register gives at the default ADC reference.
Gain gain_of(const RegisterValues& values, std::uint16_t address);

class Model : public FrameSensor {
 public:
  Model(const Part& part, const SensorConfig& config);

  std::optional<TriggerTiming> trigger_timing() const override;

 private:
  enum class Power { on, finishing_row, standby };

  struct GlobalReset {
    Cycle began = 0;
    Cycle integration = 0;  // When it starts.
    Time integration_time = 0;
    bool waits_for_pin = false;
  };

  struct Flash {
    bool requested = false;  // Enabled by a write that no frame has seen yet.
    std::optional<int> frames_to_wait;
    bool lights_next_frame = false;
    bool led_is_on = false;
  };

  // All that a reset forgets.
  struct State {
    Power power = Power::on;
    bool standby_pixclk_high = false;
    // What the last latch gave; a change of the first two spoils a frame.
    std::uint16_t read_mode = 0;
    int horizontal_blank = 0;
    int period = 1;
    std::optional<std::uint16_t> spoiled_by;
    Time pll_settles_at = 0;
    std::optional<GlobalReset> global_reset;
    Flash flash;
    BlackLevelLoop black_level;
    bool recalculate = false;
    PerChannel dark_level{};  // Of this frame.
  };

  // model.cpp: registers, pins and frames.
  std::uint8_t selected_address() const override;
  void on_reset() override;
  void on_reset_released() override;
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  std::optional<std::uint16_t> low_byte_register() const override { return kByteWiseAddress; }
  void on_input(int pin, bool level) override;
  PinControl pin_control() const override;
  std::optional<std::string> why_idle() const override;
  FramePlan plan_frame() const override;
  BadFrames bad_frames() const override;
  bool on_latch() override;
  void on_frame_start() override;
  void on_frame_end() override;
  RowData::Painter paint_line(int line) override;
  void write_reset(std::uint16_t word, std::uint16_t before);
  void store_field(Bits bits, int value);
  bool outputs_float() const;
  void abandon_frame();
  void restart();

  // clocks.cpp: the PLL and standby.
  bool pll_is_dead() const;
  void apply_clock();
  void write_clock(std::uint16_t address, std::uint16_t changed);
  void check_pll();
  bool standby_by_pin() const { return input(kStandbyPin) && !live().is_set(kInhibitStandby); }
  bool standby_asked() const { return standby_by_pin() || live().is_set(kSoftStandby); }
  void follow_standby();
  void leave_standby();

  // flash.cpp: FLASH with the rolling shutter.
  void on_exposure_start(Cycle start, const FramePlan& plan) override;
  void write_flash(std::uint16_t address, std::uint16_t word, std::uint16_t before);
  bool flash_is_due();
  void flash_at_frame_start();
  void fire_xenon(const Raster& raster, Cycle frame, std::optional<Cycle> readout_ends);

  // global_reset.cpp
  void begin_global_reset(bool by_pin);
  void end_integration_by_pin();
  void read_out_global_frame();
  void schedule_global_pulse(int pin, Bits rise, std::optional<Bits> fall);
  void check_global_reset();

  // analog.cpp: gains, black level and the analog inputs.
  SignalChain signal_chain() const override;
  bool fights_eclipse() const {
    return (live().word(kAntiEclipse) & kAntiEclipseOn) == kAntiEclipseOn;
  }
  double adc_reference() const;
  float codes_per_offset() const;
  BlackLevelLoop::Offsets offsets() const;
  BlackLevelSettings calibration_settings() const;
  int calibration_rows(int rows) const;
  void calibrate();
  void sample_inputs();

  // limits.cpp
  void check_written(std::uint16_t address);
  void check_gain(std::uint16_t address);
  void check_frame();
  void check_row(const Timing& timing);
  void check_binning(const Timing& timing);

  // idle_settings.cpp
  void note_idle_settings(const Timing& timing);
  void note_assumptions(const Timing& timing);

  State state_;
};

}  // namespace vsensor::mt9d011
