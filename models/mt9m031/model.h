#pragma once

#include <array>
#include <memory>
#include <optional>

#include "models/core/frame_sensor.h"
#include "models/mt9m031/auto_exposure.h"
#include "models/mt9m031/corrections.h"
#include "models/mt9m031/diagnostic_kinds.h"
#include "models/mt9m031/frame_data.h"
#include "models/mt9m031/serial_port.h"
#include "models/mt9m031/spread_spectrum.h"
#include "models/mt9m031/timing.h"

namespace vsensor::mt9m031 {

// In the order of Part::inputs and Part::outputs.
enum Input { kOeBarPin = kResetBar + 1, kStandbyPin, kTriggerPin, kSaddrPin };
inline constexpr int kFlashPin = 0;

// The MT9M031, and the base of the parts that follow it.
class Model : public FrameSensor {
 public:
  Model(const Part& part, const SensorConfig& config, const Variant& variant = kMt9m031);

  std::optional<TriggerTiming> trigger_timing() const override;

 protected:
  void on_reset() override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  void on_read(std::uint16_t address) override;
  void on_frame_start() override;
  bool is_triggered() const { return state_.run == Run::triggered; }

 private:
  enum class Run { standby, master, triggered };

  // What a frame is exposed with. Auto exposure's gains travel with it, to meet the same frame.
  struct Exposure {
    int coarse = 0;
    int fine = 0;
    std::int64_t clocks = 1;
    std::optional<AeChoice> automatic;
    bool flash_fired = false;
  };

  // How far the next frame's exposure has got while the present frame is read.
  enum class Shutter { idle, waiting, open };

  // All that a reset puts back.
  struct State {
    Run run = Run::standby;
    std::shared_ptr<const Readout> readout;
    std::shared_ptr<Picture> picture;
    std::shared_ptr<FrameData> frame;
    std::shared_ptr<const Statistics> last_statistics;

    Exposure exposure;
    Exposure next_exposure;
    Shutter shutter = Shutter::idle;
    std::uint64_t shutter_plans = 0;  // Tells a timer that its plan has been dropped.
    // A register whose change spoils the next frame, while bad frames are masked or restarted.
    std::optional<std::uint16_t> spoiled_by;
    // A register whose write has put the next exposure off until this frame is over.
    std::optional<std::uint16_t> bubble_by;

    std::optional<AeChoice> ae;
    bool ae_rests = false;  // This frame was exposed before the loop's last step.
    BlackLevel black_level;
    ColumnCorrection column_correction;

    std::optional<Cycle> trigger_rose;  // For a pulse that began an exposure.
    Cycle ready_for_trigger = 0;
    Time pll_locks_at = 0;
    bool spreading = false;
    std::optional<Frequency> limits_checked_for;  // Cleared by every write.

    std::array<std::uint8_t, 512> sequencer_ram{};
    bool reading_sequencer = false;
    bool reset_by_this_write = false;
  };

  // model.cpp: standby, streaming and the pins.
  std::uint8_t selected_address() const override;
  void on_reset_released() override {}
  void on_input(int pin, bool level) override;
  PinControl pin_control() const override;
  std::optional<std::string> why_idle() const override;
  std::optional<std::string> why_no_output() const;
  bool pin_is_active(Input pin) const { return live().is_set(kGpiEnable) && input(pin); }
  bool must_stop() const;
  void follow_run_controls();
  void start_running(Run run);
  void enter_standby();
  void restart();
  void stop_readout();
  Cycle end_of_row() const;
  Cycle end_of_readout() const;

  bool parallel_is_driven() const;
  std::optional<std::string> why_lanes_rest() const;
  bool lanes_run() const;

  // clocks.cpp
  void set_clocks();
  void on_pll_write(std::uint16_t address);
  void check_lock(std::uint16_t address, std::string_view what);
  void on_extclk() override;
  void on_extclk_tracked(Frequency rate) override;
  void check_spread(const SpreadSpectrum& spread, double slack);
  void start_spreading();
  void spread_from(int step);

  // trigger.cpp
  void on_trigger(bool level);
  void check_trigger_setup();

  // shutter.cpp: exposures, and the FLASH pin.
  Exposure exposure_from(const RegisterValues& values, const Context& context,
                         std::int64_t line_clocks) const;
  void expose_before_frame(std::int64_t delay);
  void expose_during_frame();
  void open_shutter();
  void drop_exposure();
  void expose_afresh();
  void follow_timing_write(std::uint16_t address, bool changed);
  bool context_switch_is_due() const { return pending()[kContextB] != live()[kContextB]; }
  void follow_context_switch();

  // frames.cpp
  void begin_frame();
  FramePlan plan_frame() const override;
  SignalChain signal_chain() const override;
  BadFrames bad_frames() const override { return BadFrames::mask; }
  void on_frame_end() override;
  RowData::Painter paint_line(int line) override;
  Picture::Settings picture_settings(int from_line) const;
  void follow_picture_change();
  void on_frame_valid();
  void on_frame_read();
  void make_bubble();
  void set_auto_exposure(const std::optional<AeChoice>& choice);

  // bus_access.cpp: the side effects of reads and writes.
  bool accept_write(std::uint16_t address, std::uint16_t word) override;
  bool is_data_port(std::uint16_t address) const override { return address == kSequencerData; }
  void on_byte_written(std::uint16_t address, std::uint8_t byte) override;
  std::uint16_t status_word(const RegisterValues& values, std::uint16_t address) const;
  void on_reset_register(std::uint16_t word);

  void write_sequencer(std::uint16_t word);
  void convert_temperature();

  // limits.cpp
  void check_register(std::uint16_t address, std::uint16_t before);
  void check_overridden(const Context& context, std::uint16_t address, std::uint16_t before);
  void check_frame();
  void check_clocks();
  void check_geometry();
  void check_subsampling();
  void check_exposure();
  void check_stretch();
  void check_test_pattern();
  void check_embedded_rows();
  void check_serial();

  Variant variant_;
  State state_;
  // pin_control() is const, and hands out the lanes.
  mutable SerialPort serial_;
  bool defect_correction_;
  bool extclk_from_pin_;
  SpreadSpectrum spread_;
  SpreadMeter spread_meter_;
};

}  // namespace vsensor::mt9m031
