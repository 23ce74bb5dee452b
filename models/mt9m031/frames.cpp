// From one frame start to the next.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/units.h"
#include "models/mt9m031/model.h"

namespace vsensor::mt9m031 {

void Model::begin_frame() {
  drop_exposure();
  state_.bubble_by.reset();
  registers().latch();
  registers().force(kWritePending, 0);
  if (!state_.limits_checked_for) {
    state_.readout = std::make_shared<const Readout>(readout_of(live()));
  }
  state_.exposure =
      std::exchange(state_.next_exposure,
                    exposure_from(upcoming(), context_of(live()), state_.readout->line_clocks));
  registers().force(kFrameExposure, state_.exposure.coarse);
  registers().force(kFlashFired, state_.exposure.flash_fired ? 1 : 0);
  state_.column_correction.begin_frame(live());
  if (const auto spoiler = std::exchange(state_.spoiled_by, std::nullopt)) {
    report(kBadFrame, *spoiler, "changed, which spoils one frame; that frame is masked");
    spoil_next_frame();
  }
  FrameStart how;
  how.exposure_clocks = state_.exposure.clocks;
  how.latch = false;
  start_frame(how);
}

FramePlan Model::plan_frame() const {
  const Readout& readout = *state_.readout;
  const bool runs_on = state_.run == Run::master || pin_is_active(kTriggerPin);
  FramePlan plan;
  plan.raster = raster_of(readout, runs_on ? state_.next_exposure.clocks : 0);
  plan.rows = readout.rows;
  plan.columns = readout.columns;
  plan.global_shutter = true;
  plan.lines_before_rows = readout.lines_above();
  plan.info.window_width = readout.window.width;
  plan.info.window_height = readout.window.height;
  plan.info.lines_above = readout.lines_above();
  plan.info.lines_below = readout.statistics_rows;
  plan.info.columns_before = readout.dark_columns;
  plan.info.test_pattern = TestPatterns(live()).replaces_picture();
  return plan;
}

SignalChain Model::signal_chain() const {
  const Context& context = context_of(live());
  const std::optional<AeChoice>& ae = state_.exposure.automatic;
  const bool ae_column = ae && live().is_set(kAeDrivesColumnGain);
  const bool ae_digital = ae && live().is_set(kAeDrivesDigitalGain);
  SignalChain chain;
  chain.analog_gain.fill(
      static_cast<float>(1 << (ae_column ? ae->column_gain : live()[context.column_gain])));
  for (int channel = 0; channel < 4; ++channel) {
    const int gain = ae_digital ? ae->digital_gain : live()[context.gains[channel]];
    chain.digital_gain[channel] = static_cast<float>(gain) / kUnityGain;
  }
  state_.black_level.apply(!live().is_set(kBlackLevelOff), chain);
  // Dark pixels that are sent out cannot serve the corrections.
  const bool corrected = state_.readout->dark_rows == 0 && state_.readout->dark_columns == 0;
  chain.row_correction = corrected && live().is_set(kRowNoiseCorrection);
  chain.column_correction =
      corrected && live().is_set(kColumnCorrectionEnable) ? state_.column_correction.share() : 0;
  chain.defect_correction = defect_correction_;
  chain.pedestal = live()[kPedestal];
  return chain;
}

Picture::Settings Model::picture_settings(int from_line) const {
  Picture::Settings settings{from_line, row_request(0), TestPatterns(live())};
  if (from_line > 0) {
    // The clock may have changed since, but the exposure has not.
    const RowRequest& first = state_.picture->first_request();
    settings.request.exposure_start = first.exposure_start;
    settings.request.exposure_end = first.exposure_end;
  }
  return settings;
}

void Model::follow_picture_change() {
  if (!in_frame()) return;
  const Raster& raster = plan().raster;
  const std::int64_t elapsed = std::max<std::int64_t>(now() - frame_start() - raster.first_line, 0);
  const std::int64_t line = (elapsed + raster.line_clocks - 1) / raster.line_clocks;
  if (line < raster.lines) state_.picture->change(picture_settings(static_cast<int>(line)));
}

void Model::on_frame_start() {
  if (!live().is_set(kBlackLevelOff)) state_.black_level.calibrate(pixels(), row_request(0));
  registers().force(kDarkCurrent, dark_current(pixels(), row_request(0)));
  state_.picture = std::make_shared<Picture>(pixels(), state_.readout, picture_settings(0));
  state_.frame = std::make_shared<FrameData>();
  state_.frame->picture = state_.picture;
  state_.frame->statistics = std::make_shared<const Statistics>(state_.picture, live());
  state_.frame->earlier_statistics = state_.last_statistics;
  check_frame();

  const Raster& raster = plan().raster;
  serial_.begin_frame(raster, masked(), state_.frame);
  state_.ready_for_trigger =
      frame_start() + raster.fv_rise + state_.readout->frame_lines * raster.line_clocks;
  if (!masked()) {
    at(frame_start() + raster.fv_rise, [this] { on_frame_valid(); });
    at(frame_start() + raster.fv_fall, [this] { on_frame_read(); });
  }
  expose_during_frame();
}

void Model::on_frame_valid() {
  start_spreading();
  registers().force(kFrameCount, live()[kFrameCount] + 1);
  if (state_.readout->register_rows == 0) return;
  RegisterSnapshot& snapshot = state_.frame->registers;
  for (int address = RegisterSnapshot::kFirst; address <= RegisterSnapshot::kLast; address += 2) {
    snapshot[address] = status_word(live(), address);
  }
  const Exposure& exposure = state_.exposure;
  if (const std::optional<AeChoice>& ae = exposure.automatic) {
    snapshot[kAeRows.address] = ae->rows;
    snapshot[kAeColumnGain.address] =
        kAeColumnGain.with(ae->column_gain) | kAeDigitalGain.with(ae->digital_gain);
  } else {
    snapshot[context_of(live()).coarse.address] = exposure.coarse;
    snapshot[context_of(live()).fine.address] = exposure.fine;
  }
}

void Model::on_frame_read() {
  state_.last_statistics = state_.frame->statistics;
  if (lanes_run()) serial_.end_frame(live().is_set(kHispiFrameChecksum));
  if (!state_.ae || !state_.exposure.automatic || std::exchange(state_.ae_rests, false)) return;
  if (state_.last_statistics->region_is_empty()) return;
  set_auto_exposure(next_ae_choice(live(), *state_.ae, state_.last_statistics->mean()));
  state_.ae_rests = true;
}

void Model::set_auto_exposure(const std::optional<AeChoice>& choice) {
  state_.ae = choice;
  state_.ae_rests = false;
  if (!choice) return;
  if (!live().is_set(kAeDrivesColumnGain)) {
    state_.ae->column_gain = pending()[context_of(pending()).column_gain];
  }
  registers().force(kAeRows, state_.ae->rows);
  registers().force(kAeColumnGain, state_.ae->column_gain);
  registers().force(kAeDigitalGain, state_.ae->digital_gain);
}

void Model::on_frame_end() {
  if (must_stop() || (state_.run == Run::triggered && state_.shutter != Shutter::open)) {
    enter_standby();
  } else if (state_.shutter == Shutter::open) {
    begin_frame();
  } else {
    make_bubble();
  }
}

void Model::make_bubble() {
  if (state_.spoiled_by && live().is_set(kRestartBad)) {
    report(kBadFrame, *state_.spoiled_by,
           "changed, which spoils one frame; the readout restarts instead");
    state_.spoiled_by.reset();
    latch_all();
  }
  expose_before_frame(0);
  if (const auto cause = state_.bubble_by) {
    report(kFrameRateBubble, *cause,
           fmt::format("was written while streaming, so the exposure starts over and one vertical "
                       "blank is {} longer",
                       format_duration(duration_of(state_.next_exposure.clocks))));
  }
}

RowData::Painter Model::paint_line(int line) {
  return [frame = state_.frame, line](std::uint16_t* dout) { frame->render_line(line, dout); };
}

}  // namespace vsensor::mt9m031
