#pragma once

#include "models/grr_family/model.h"
#include "models/mt9m032/registers.h"
#include "models/mt9m032/timing.h"

namespace vsensor::mt9m032 {

// clang-format off
#define VSENSOR_MT9M032_DIAGNOSTICS(KIND) \
  KIND(kDoutDisabled, "dout-disabled", warning, "Frames go out while DOUT is disabled, so every pixel is 0.") \
  KIND(kBlankFramesInStandby, "blank-frames-in-standby", note, "The part is in standby B, where FV and LV run on and every pixel is 0.") \
  KIND(kReadDiscouraged, "read-discouraged", note, "A write-only, reserved or unlisted register is read, which the data sheet advises against.")
// clang-format on

VSENSOR_MT9M032_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

// Indexes of Part::inputs.
inline constexpr int kSaddr0Pin = 2;
inline constexpr int kSaddr1Pin = 3;

class Model : public FamilyModel {
 public:
  Model(const Part& part, const SensorConfig& config);

 private:
  // model.cpp
  std::uint8_t selected_address() const override;
  void on_reset() override;
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  void on_read(std::uint16_t address) override;
  void follow_power_down();
  int pll_output_divider() const override { return live().is_set(kDivideBySix) ? 6 : 7; }
  void on_pll_changed(std::uint16_t address) override;
  void on_standby_request() override;
  bool analog_on() const override { return !powered_down_; }
  bool makes_bubbles() const override { return !live().is_set(kMaintainFrameRate); }
  BadFrames bad_frames() const override;
  PinControl pin_control() const override;
  bool outputs_on() const override { return live().is_set(kPixclkEnable); }
  std::string how_to_enable_outputs() const override;
  SignalChain signal_chain() const override;
  RowData::Painter paint_line(int line) override;

  // limits.cpp
  void check_written(std::uint16_t address) override;
  void check_frame() override;
  void note_assumptions();

  bool powered_down_ = false;  // Standby B.
};

}  // namespace vsensor::mt9m032
