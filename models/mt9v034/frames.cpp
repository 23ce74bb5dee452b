// From one exposure's end to the next. The data sheet's "frame start", at which the registers are
// latched, lies in between: just after FV falls.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "models/mt9v034/model.h"

namespace vsensor::mt9v034 {
namespace {

// Of each colour in the two dark rows.
constexpr int kDarkSamples = kResetWindow.width / 2;

}  // namespace

bool Model::on_latch() {
  if (std::exchange(state_.automatic_restart_due, false)) state_.automatic = {};
  state_.tiles = std::make_shared<const Tiles>(live());
  // The frame under way keeps its own until it ends.
  if (!in_frame()) state_.timing = std::make_shared<const Timing>(live());
  return false;
}

void Model::latch() {
  registers().latch();
  on_latch();
}

void Model::set_divider(int sysclks) {
  set_clock_ratio(1, sysclks);
  lvds_.set_packets_per_cycle(sysclks);
}

void Model::stretch_cycle(Cycle cycle, int extra) {
  if (extra == 0) return;
  at(cycle, [this, extra] {
    const int divider = state_.timing->column_bin;
    set_divider(divider + extra);
    at(now() + 1, [this, divider] { set_divider(divider); });
  });
}

void Model::pulse(Output pin, Cycle cycle) {
  at(cycle, [this, pin] { set_signal(pin, true); });
  at(cycle + 1, [this, pin] { set_signal(pin, false); });
}

Exposure Model::programmed_exposure() const {
  const RegisterValues& values = upcoming();
  const int rows = state_.automatic.rows(values);
  const Sysclks row = state_.timing->row;
  return {values, rows, row, rows * row + values[context_of(values).fine_shutter()]};
}

void Model::expose_before_frame() {
  state_.phase = Phase::exposing;
  state_.next_exposure = programmed_exposure();
  set_signal(kLed, true);
  at(now() + std::max<Cycle>(state_.timing->cycles(state_.next_exposure.length), 1), [this] {
    // A trigger's frame has the settings of its trigger.
    if (state_.mode == OperatingMode::master) latch();
    if (mode_of(live()) != state_.mode) return start_over();
    begin_frame();
  });
}

void Model::begin_frame() {
  state_.phase = Phase::reading;
  state_.timing = std::make_shared<const Timing>(live());
  const Timing& timing = *state_.timing;
  set_divider(timing.column_bin);
  set_signal(kLed, false);
  state_.exposure = std::exchange(state_.next_exposure, programmed_exposure());
  state_.gain = state_.automatic.gain(live());
  state_.length = state_.mode == OperatingMode::master
                      ? timing.frame_time(state_.next_exposure.length)
                      : timing.readout_time();
  state_.field = state_.first_line = 0;

  const Exposure& exposure = state_.exposure;
  if (exposure.row != timing.row && exposure.rows > 0) {
    spoil_next_frame();
    report(kBadFrame, context_of(live()).horizontal_blank.address,
           fmt::format("and the window's width change the row from {} to {} SYSCLK periods, which "
                       "spoils one frame: it is exposed in rows of the old length, and put out",
                       exposure.row, timing.row));
  }
  FrameStart how;
  how.exposure_clocks = std::max<Cycle>(timing.cycles(exposure.length), 1);
  how.latch = false;
  how.paced_by_part = state_.mode == OperatingMode::slave;
  start_frame(how);
}

FramePlan Model::plan_frame() const {
  const Timing& timing = *state_.timing;
  FramePlan plan;
  plan.raster = timing.raster(timing.row_start(timing.lead_rows), timing.lines(),
                              timing.cycle_at(state_.length, state_.length));
  for (int line = 0; line < timing.lines(); ++line) {
    plan.rows.first.push_back(timing.array_row(0, line));
  }
  plan.columns = timing.columns;
  plan.global_shutter = true;
  plan.info.window_width = timing.window.width;
  plan.info.window_height = timing.window.height;
  plan.info.lines_above = timing.dark_rows;
  plan.info.columns_before = timing.dark_columns;
  plan.info.test_pattern = shows_test_pattern(live().word(kTestEnable.address));
  plan.info.lowest_serial_pixel = kLowestLvdsPixel << (live().is_set(kLvdsTenBits) ? 0 : 2);
  return plan;
}

SignalChain Model::signal_chain() const {
  const Context& context = context_of(live());
  const BlackLevel& black = state_.black_level;
  SignalChain chain = analog_chain(live(), state_.exposure, state_.gain, black.offset());
  if (live().is_set(context.row_correction())) {
    chain.row_correction = !live().is_set(context.use_dark_average());
    chain.black.fill(std::round(black.average()));
    chain.pedestal = live()[kRowConstant];
  }
  // For the frame's description; the picture applies each tile's own.
  const auto& gains = state_.tiles->gain;
  chain.digital_gain.fill(static_cast<float>(std::accumulate(gains.begin(), gains.end(), 0)) /
                          (kTiles * Tiles::kUnity));
  return chain;
}

void Model::calibrate() {
  BlackLevel& black = state_.black_level;
  if (live().is_set(kManualBlack)) black.set_offset(live().signed_value(kBlackOffset));
  const auto chain_with = [&](int offset) {
    return analog_chain(live(), state_.exposure, state_.gain, offset);
  };
  RowRequest dark = row_request(0);
  dark.chain = chain_with(black.offset());
  const PerChannel levels = pixels().dark_level(dark, kDarkSamples, 0);
  const float measured = live().is_set(kColourSensor)
                             ? levels[kGreen1]
                             : std::accumulate(levels.begin(), levels.end(), 0.0F) / 4;
  const float unit = chain_with(1).analog_offset[0] - chain_with(0).analog_offset[0];
  const float codes_per_unit = unit * (dark.chain.adc_response.count > 0 ? 4.0F : 1.0F);
  const int before = black.offset();
  black.calibrate(live(), measured, codes_per_unit);
  const float step = codes_per_unit * static_cast<float>(std::abs(black.offset() - before));
  if (step > 0 && step > static_cast<float>(live()[kDarkHigh] - live()[kDarkLow])) {
    checks().note_guess(
        "a black level step that is wider than R0x46's thresholds are apart",
        fmt::format(
            "it can overshoot, so that black swings from frame to frame: a step is {:.3g} codes "
            "here; widen R0x46 or lower R0x4C",
            step));
  }
  registers().force(kDarkAverage, std::clamp<int>(std::lround(black.average()), 0, 0xFF));
}

void Model::on_frame_start() {
  calibrate();
  // Only a bad frame's lines differ in their exposure.
  std::vector<RowRequest> requests(plan().info.bad ? plan().raster.lines : 1);
  for (std::size_t line = 0; line < requests.size(); ++line) {
    requests[line] = row_request(static_cast<int>(line));
    requests[line].chain.digital_gain.fill(1);
  }
  state_.picture = std::make_shared<const Picture>(pixels(), state_.timing, std::move(requests),
                                                   live().word(kTestEnable.address));
  registers().force(kRowsInUse, std::min(state_.exposure.rows, kMaxShutter));
  registers().force(kGainInUse, state_.gain);
  check_frame();
  if (state_.mode != OperatingMode::slave) schedule_readout();
}

void Model::schedule_readout() {
  const Timing& timing = *state_.timing;
  const Cycle start = frame_start();
  const Cycle length = plan().raster.length;
  lvds_.announce(start, plan().raster, true, true);
  if (timing.fields == 2) {
    // The second field's raster takes over as the first one's FV falls.
    const Cycle gap = plan().raster.fv_fall;
    const Raster second =
        timing.raster(timing.row_start(timing.field_row(1)) - gap, timing.lines(), length - gap);
    lvds_.announce(start + gap, second, true, true);
    at(start + gap, [this, second] {
      state_.field = 1;
      sequencer().start_raster(second, false);
    });
  }
  pulse(kFrameOut, start);
  at(start + timing.row_start(0), [this] { begin_row(0); });
  const Sysclks last_part = (state_.length - kFrameOverhead) % timing.row;
  stretch_cycle(start + length - 1, static_cast<int>(last_part % timing.column_bin));
  if (state_.mode == OperatingMode::master) {
    const Cycle opens = timing.cycle_at(state_.length - state_.next_exposure.length, state_.length);
    at(start + std::min(opens, length - 1), [this] {
      set_signal(kLed, state_.phase == Phase::reading || mode_of(live()) == OperatingMode::master);
    });
  }
  at(start + std::min(timing.end_of_readout() + timing.row_start(0), length),
     [this] { end_readout(); });
}

void Model::begin_row(std::int64_t index) {
  const Timing& timing = *state_.timing;
  stretch_cycle(now(), timing.row_remainder());
  const Cycle next = now() + timing.row_cycles();
  pulse(kLineOut, std::max(next - timing.line_sync_lead(), now()));
  if (index + 1 < (state_.length - kFrameOverhead) / timing.row) {
    at(next, [this, index] { begin_row(index + 1); });
  }
}

int Model::last_bin() const {
  if (!state_.last_frame) return 0;
  const ReadFrame& frame = *state_.last_frame;
  if (!frame.bin) frame.bin = frame.picture->brightness_bin(frame.tiles);
  return *frame.bin;
}

void Model::end_readout() {
  state_.phase = Phase::blanking;
  state_.last_frame = ReadFrame{state_.picture, *state_.tiles, std::nullopt};
  state_.automatic.follow(live(),
                          {state_.exposure.rows, state_.gain, [this] { return last_bin(); }});
  if (input(kStandby)) return start_over();
  if (live().is_set(kMonitorMode) && ++state_.monitored_frames >= live()[kMonitorFrames]) {
    return sleep();
  }
  if (state_.mode == OperatingMode::slave) {
    cut_frame();
    return resume();
  }
  latch();
  if (mode_of(live()) != OperatingMode::master) set_signal(kLed, false);
}

void Model::on_frame_end() {
  if (state_.mode == OperatingMode::master && mode_of(live()) == OperatingMode::master) {
    begin_frame();
  } else {
    start_over();
  }
}

RowData::Painter Model::paint_line(int line) {
  return [picture = state_.picture, tiles = state_.tiles, field = state_.field,
          line = state_.first_line + line](std::uint16_t* dout) {
    picture->render_line(field, line, *tiles, dout);
  };
}

}  // namespace vsensor::mt9v034
