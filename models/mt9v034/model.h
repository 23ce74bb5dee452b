#pragma once

#include <bitset>
#include <memory>
#include <optional>

#include "models/core/frame_sensor.h"
#include "models/mt9v034/auto_exposure.h"
#include "models/mt9v034/lvds.h"
#include "models/mt9v034/picture.h"

namespace vsensor::mt9v034 {

// In the order of Part::inputs and Part::outputs. STFRM_OUT and STLN_OUT go both ways, so each is
// an input and an output here.
enum Input { kOe = kResetBar + 1, kStandby, kExposure, kAddress0, kAddress1, kFrameIn, kLineIn };
enum Output { kLed, kFrameOut, kLineOut };

inline constexpr DiagnosticKind kColourLimitation{
    "colour-limitation", Severity::warning,
    "A mode that mixes or separates the colours is used on the colour part."};

class Model final : public FrameSensor {
 public:
  Model(const Part& part, const SensorConfig& config);

  std::optional<TriggerTiming> trigger_timing() const override;

 private:
  enum class Phase {
    waiting,   // For a pin: in snapshot or slave mode.
    exposing,  // With no frame being read.
    reading,
    blanking,  // From the last field's end to the frame's.
    asleep,    // In monitor mode.
    standby
  };

  // A frame that has been read, and its brightness once somebody has asked for it.
  struct ReadFrame {
    std::shared_ptr<const Picture> picture;
    Tiles tiles;
    mutable std::optional<int> bin;
  };

  // All that a reset puts back.
  struct State {
    Phase phase = Phase::waiting;
    OperatingMode mode = OperatingMode::master;  // Of the frame under way.
    std::shared_ptr<const Timing> timing;
    Sysclks length = 0;
    std::shared_ptr<const Picture> picture;
    std::shared_ptr<const Tiles> tiles;
    int field = 0;
    int first_line = 0;  // The line that the sequencer's raster begins with.

    Exposure exposure;
    Exposure next_exposure;
    int gain = kUnityGain;
    AutoExposure automatic;
    bool automatic_restart_due = false;
    std::optional<ReadFrame> last_frame;
    BlackLevel black_level;

    bool trigger_is_new = true;          // EXPOSURE has been low since it last started a frame.
    std::optional<Time> slave_exposure;  // When it began.
    int line_pulses = 0;
    Cycle ready_for_line = 0;
    int monitored_frames = 0;

    // By address: written since the reset, and changed since the last frame start.
    std::bitset<256> written;
    std::bitset<256> changed;
  };

  // model.cpp: the bus, the pins, and what begins and ends a run of frames.
  std::uint8_t selected_address() const override;
  std::optional<std::uint16_t> low_byte_register() const override { return kByteWiseAddress; }
  std::optional<std::string> why_bus_sleeps() const override;
  void on_reset() override;
  void on_reset_released() override { start_over(); }
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  void on_input(int pin, bool level) override;
  PinControl pin_control() const override;
  std::optional<std::string> why_idle() const override;
  bool lvds_runs() const;
  void stop();
  void start_over();
  void resume();
  void sleep();

  // frames.cpp
  bool on_latch() override;
  void latch();
  void set_divider(int sysclks);
  void stretch_cycle(Cycle cycle, int extra);
  void pulse(Output pin, Cycle cycle);
  Exposure programmed_exposure() const;
  void expose_before_frame();
  void begin_frame();
  FramePlan plan_frame() const override;
  SignalChain signal_chain() const override;
  BadFrames bad_frames() const override { return BadFrames::show; }
  void on_frame_start() override;
  void schedule_readout();
  void begin_row(std::int64_t index);
  void end_readout();
  void on_frame_end() override;
  RowData::Painter paint_line(int line) override;
  void calibrate();
  int last_bin() const;

  // triggers.cpp: snapshot and slave modes.
  void on_exposure_pin(bool level);
  void take_snapshot();
  void on_frame_pulse();
  void on_line_pulse();
  void read_slave_row(int line);
  bool ignores_slave_pulse(std::string_view pin);

  // limits.cpp
  void check_written(std::uint16_t address, std::uint16_t before);
  void check_frame();
  void check_geometry();
  void check_exposure();
  void check_pixel_path();
  void check_overridden();

  // notes.cpp
  void note_idle_settings();
  void note_not_modelled();
  void note_guessed_timing();
  void note_guessed_pixels();

  State state_;
  // pin_control() is const, and hands out the lanes.
  mutable Lvds lvds_;
};

}  // namespace vsensor::mt9v034
