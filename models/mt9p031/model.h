#pragma once

#include "models/grr_family/model.h"
#include "models/mt9p031/registers.h"
#include "models/mt9p031/timing.h"

namespace vsensor::mt9p031 {

// clang-format off
#define VSENSOR_MT9P031_DIAGNOSTICS(KIND) \
  KIND(kWindowAdvice, "window-advice", note, "A window start or width is not of the form that the data sheet asks for with this binning and mirroring; it is read as written.") \
  KIND(kUnevenDutyCycle, "uneven-duty-cycle", note, "The PLL's output divider is odd, so the real part's clock is not 50:50.") \
  KIND(kTestPatternAltered, "test-pattern-altered", note, "The digital gain or black level changes a test pattern's values.")
// clang-format on

VSENSOR_MT9P031_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

// Indexes of Part::inputs.
inline constexpr int kStandbyBarPin = 2;
inline constexpr int kOePin = 3;
inline constexpr int kSaddrPin = 4;

class Model : public FamilyModel {
 public:
  Model(const Part& part, const SensorConfig& config);

 private:
  // What has spoilt the coming frame; a restart or a trigger forgets it.
  struct Damage {
    const Register* changed = nullptr;
    bool standby = false;
  };

  // model.cpp: registers, pins and frames.
  std::uint8_t selected_address() const override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  void on_read(std::uint16_t address) override;
  void on_input(int pin, bool level) override;
  void note_subsampling_bubble(std::uint16_t address, std::uint16_t changed);
  bool on_latch() override;
  BadFrames bad_frames() const override { return bubble_ ? BadFrames::restart : BadFrames::show; }
  void on_exposure_start(Cycle start, const FramePlan& plan) override;
  void on_frame_start() override;
  PinControl pin_control() const override;
  bool outputs_on() const override { return !input(kOePin); }
  std::string how_to_enable_outputs() const override { return "take OE low"; }
  SignalChain signal_chain() const override;
  RowData::Painter paint_line(int line) override;
  bool streams() const;
  // Exposing or reading out, in any mode.
  bool is_busy() const { return state().phase == Phase::running || state().phase == Phase::bulb; }

  // clocks.cpp: the PLL and standby.
  int pll_output_divider() const override { return live()[kPllP1] + 1; }
  void on_pll_changed(std::uint16_t address) override;
  bool enabled() const override { return live().is_set(kChipEnable) && input(kStandbyBarPin); }
  std::string how_to_wake() const override;
  void on_standby_request() override;
  void on_wake() override;
  void report_standby_damage();

  // limits.cpp
  void check_written(std::uint16_t address) override;
  void check_subsampling(Bits skip, Bits bin, Subsampling used);
  void check_frame() override;
  void check_window_place(const Rect& window);
  void check_bin_reach(const Rect& window);
  void check_row_timing(const Timing& timing);
  void check_pixel_clock();
  void check_test_pattern();
  void note_test_pattern_guess();

  RegisterValues latched_;  // The live registers as of the last latch.
  bool bubble_ = false;     // That latch asked for one.
  Damage damage_;
  bool busy_into_standby_ = false;
  // Rows that were open at this cycle were being exposed through the last standby.
  std::optional<Cycle> resumed_at_;
};

}  // namespace vsensor::mt9p031
