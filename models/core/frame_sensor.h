#pragma once

#include "models/core/black_level_loop.h"
#include "models/core/sensor.h"

namespace vsensor {

// One frame, as a part's formulas give it from the live registers.
struct FramePlan {
  Raster raster;
  // One entry for each line and each column that paint_line() does not make by itself.
  AxisMap rows;
  AxisMap columns;
  // In pixel clocks. A rolling shutter ends each line's exposure at its LV rise; a global one
  // ends them all at the frame start.
  std::int64_t exposure_clocks = 1;
  bool global_shutter = false;
  // How far the shutter runs ahead of the readout, if that is more than the exposure's rows.
  std::int64_t shutter_clocks = 0;
  // Lines before that of rows.first[0], such as embedded data.
  int lines_before_rows = 0;
  // Set window_*, lines_above, lines_below, columns_before and test_pattern; the rest is derived.
  FrameInfo info;
};

// How a frame's pixels were exposed, where that is not by the free-running shutter.
struct FrameStart {
  // The exposure, in place of FramePlan::exposure_clocks: bulb and global reset modes.
  std::optional<std::int64_t> exposure_clocks;
  // All rows left reset at this time, and each is exposed until it is read.
  std::optional<Time> global_reset;
  // The shutter was not run ahead of it: rows hold what they gathered since the frame start.
  bool bad = false;
  // False if the registers were latched when its exposure began.
  bool latch = true;
  // Pins start its rows. The plan only describes it: the part gives the sequencer a raster for each
  // row, and ends the frame with cut_frame().
  bool paced_by_part = false;
};

enum class BadFrames {
  show,
  mask,
  // The shutter starts over, so that vertical blanking grows by one exposure and no frame is bad.
  restart
};

// The frame loop that all parts share: latch the registers, plan the frame, deal with a bad one,
// read it out, and begin the next.
class FrameSensor : public Sensor {
 protected:
  using Sensor::Sensor;

  // ---- What a part supplies ----

  // No side effects. The frame's length should leave room for the exposure in upcoming().
  virtual FramePlan plan_frame() const = 0;
  // The gains and offsets in force now; asked at each line.
  virtual SignalChain signal_chain() const = 0;
  virtual BadFrames bad_frames() const = 0;
  // After the latch and before plan_frame(): switch contexts and clocks. Returns whether that
  // spoils the frame, besides what the register table says.
  virtual bool on_latch() { return false; }
  // The frame has begun, masked or not: check limits, calibrate, set timers for strobes.
  virtual void on_frame_start() = 0;
  // Its length has passed. A free-running part calls start_frame().
  virtual void on_frame_end() = 0;
  // expose_then_start() has scheduled an exposure from cycle `start`, for a frame like `plan`.
  virtual void on_exposure_start(Cycle /*start*/, const FramePlan& /*plan*/) {}
  // By default, the pixels of row_request(line).
  RowData::Painter paint_line(int line) override { return painter_of(row_request(line)); }

  // ---- What a part may use ----

  void start_frame(const FrameStart& how = {});
  // Applies all pending writes, lets `delay` and then one exposure pass, and starts a frame that
  // is good. A write that arrives meanwhile is latched at that frame's start as usual.
  void expose_then_start(std::int64_t delay = 0);
  // Drops FV and LV at once, and cancels the timers set by at().
  void cut_frame();
  // Applies all pending writes, the shutter width too, and calls on_latch().
  void latch_all();
  // Makes the next frame a bad one.
  void spoil_next_frame() { spoiled_ = true; }
  // Call in a standby, so that no frame period is measured across it.
  void mark_standby() { after_standby_ = true; }

  bool in_frame() const { return in_frame_; }
  // In a frame, or exposing for one after expose_then_start().
  bool busy() const { return in_frame_ || exposing_; }
  // These describe the present frame, or the last one.
  const FramePlan& plan() const { return plan_; }
  Cycle frame_start() const { return frame_start_; }
  bool masked() const { return masked_; }
  RowRequest row_request(int line) const;
  RowData::Painter painter_of(RowRequest request) const;
  // For the calibration loop: the mean of `count` black pixels of each colour in this frame, with
  // each step of the offsets worth `codes_per_step`.
  BlackLevelLoop::Measure dark_row_measure(int count, float codes_per_step) const;

  // Reports a window that leaves the active pixels; `size` is in array pixels.
  void check_window(std::uint16_t column_register, int column, int width,
                    std::uint16_t row_register, int row, int height);

 private:
  const FrameInfo* frame_on_pins() const final;
  void forget_frames() final;
  void describe_frame();
  void check_mono_gains();
  bool shutter_shows_damage() const;

  FramePlan plan_;
  FrameStart how_;
  std::shared_ptr<const AxisMap> columns_;
  Cycle frame_start_ = 0;
  std::uint64_t frames_ = 0;
  // The row time that the shutter of a bad frame ran at; 0 if it is this frame's own.
  std::int64_t shutter_line_clocks_ = 0;
  bool in_frame_ = false;
  bool in_frame_before_ = false;  // The shutter has run without a break since plan_ began.
  bool exposing_ = false;
  bool masked_ = false;
  bool spoiled_ = false;
  bool upper_half_dim_ = false;  // What a bad frame looks like if its shutter does not show it.
  bool after_standby_ = false;
};

}  // namespace vsensor
