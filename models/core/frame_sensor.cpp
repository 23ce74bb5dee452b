#include "models/core/frame_sensor.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/divide.h"

namespace vsensor {
namespace {

// The parity of the address that an output's first row or column has, or would have if the
// picture went on into the `lead` lines ahead of it.
int first_parity(const AxisMap& map, int picture_index, int lead) {
  if (map.first.empty()) return 0;
  const int last = static_cast<int>(map.first.size()) - 1;
  return (map.first[std::clamp(picture_index, 0, last)] + lead) & 1;
}

std::string bayer_order(const FramePlan& plan, int shift) {
  const FrameInfo& info = plan.info;
  const int row =
      first_parity(plan.rows, info.lines_above - plan.lines_before_rows, info.lines_above);
  const int column = first_parity(plan.columns, info.columns_before, info.columns_before);
  std::string order;
  for (int i = 0; i < 4; ++i)
    order += "GRBG"[channel_at(column + shift + i % 2, row + shift + i / 2)];
  return order;
}

// Whatever the registers hold, the sequencer gets a frame that ends.
void make_walkable(Raster& raster) {
  raster.line_clocks = std::max<std::int64_t>(raster.line_clocks, 1);
  raster.line_length = std::max(raster.line_length, 0);
  raster.length = std::max<std::int64_t>(raster.length, 1);
}

}  // namespace

void FrameSensor::start_frame(const FrameStart& how) {
  const Register* spoiler = how.latch ? registers().latch() : nullptr;
  const bool switched = how.latch && on_latch();
  const bool changed = std::exchange(spoiled_, false) || spoiler != nullptr || switched;
  const BadFrames policy = bad_frames();
  const bool free_running = !how.global_reset && !how.exposure_clocks;
  if (changed && free_running && policy == BadFrames::restart) {
    expose_then_start();
    return;
  }

  shutter_line_clocks_ = changed && in_frame_before_ ? plan_.raster.line_clocks : 0;
  plan_ = plan_frame();
  make_walkable(plan_.raster);
  if (how.exposure_clocks) plan_.exposure_clocks = *how.exposure_clocks;
  how_ = how;
  plan_.info.bad = changed || how.bad;
  masked_ = plan_.info.bad && policy == BadFrames::mask;
  if (!columns_ || columns_->first != plan_.columns.first || columns_->bin != plan_.columns.bin ||
      columns_->bin_step != plan_.columns.bin_step) {
    columns_ = std::make_shared<const AxisMap>(plan_.columns);
  }
  if (spoiler != nullptr) {
    report(kBadFrame, spoiler->address,
           masked_ ? "changed, which spoils one frame; that frame is masked"
                   : "changed, which spoils one frame; that frame is put out");
  }
  frame_start_ = now();
  in_frame_ = in_frame_before_ = true;
  exposing_ = false;
  describe_frame();
  upper_half_dim_ = plan_.info.bad && !masked_ && !shutter_shows_damage();
  if (upper_half_dim_) {
    checks().note_guess("what this bad frame looks like", "its upper half has half the exposure");
  }
  if (!masked_ && is_mono()) check_mono_gains();
  if (!how.paced_by_part) sequencer().start_raster(plan_.raster, masked_);
  const std::uint64_t number = plan_.info.number;
  on_frame_start();
  // on_frame_start() may have cut the frame. Its own timers for the last cycle run first.
  if (!in_frame_ || plan_.info.number != number || how.paced_by_part) return;
  at(frame_start_ + plan_.raster.length, [this] {
    in_frame_ = false;
    sequencer().stop_raster();
    on_frame_end();
  });
}

void FrameSensor::describe_frame() {
  FrameInfo& info = plan_.info;
  const SignalChain chain = signal_chain();
  info.number = frames_++;
  info.fv_clocks = plan_.raster.fv_fall - plan_.raster.fv_rise;
  info.length_clocks = how_.paced_by_part ? 0 : plan_.raster.length;
  info.lines = plan_.raster.lines;
  info.line_length = plan_.raster.line_length;
  info.bayer = is_mono() ? "MONO" : bayer_order(plan_, part().array.filter_shift);
  info.bits = part().array.bits;
  info.pedestal = chain.pedestal;
  info.analog_gain = chain.analog_gain;
  info.digital_gain = chain.digital_gain;
  info.exposure = duration_of(std::max<std::int64_t>(plan_.exposure_clocks, 0));
  info.after_standby = !masked_ && std::exchange(after_standby_, false);
}

void FrameSensor::check_mono_gains() {
  PerChannel gain{};
  for (int channel = 0; channel < 4; ++channel) {
    gain[channel] = plan_.info.analog_gain[channel] * plan_.info.digital_gain[channel];
  }
  if (std::count(gain.begin(), gain.end(), gain[0]) == 4) return;
  report(kMonoGainsDiffer, "gains",
         fmt::format("the colour gains differ on a monochrome part (green1 {:.4g}, blue {:.4g}, "
                     "red {:.4g}, green2 {:.4g}), so the picture has a chequerboard; give all four "
                     "the same value",
                     gain[kGreen1], gain[kBlue], gain[kRed], gain[kGreen2]));
}

// Whether a bad frame's rows differ in exposure by the shutter's own timing: it ran at another row
// time, or it started too late for the first row.
bool FrameSensor::shutter_shows_damage() const {
  const Raster& raster = plan_.raster;
  if (plan_.global_shutter) return false;
  if (shutter_line_clocks_ != 0 && shutter_line_clocks_ != raster.line_clocks) return true;
  return how_.bad && plan_.exposure_clocks > raster.first_line - raster.data_before;
}

void FrameSensor::latch_all() {
  registers().latch_all();
  on_latch();
  spoiled_ = false;
}

void FrameSensor::expose_then_start(std::int64_t delay) {
  in_frame_ = in_frame_before_ = false;
  sequencer().stop_raster();
  latch_all();
  exposing_ = true;
  const FramePlan plan = plan_frame();
  // A rolling shutter runs a whole number of rows ahead of the readout.
  const std::int64_t row =
      plan.global_shutter ? 1 : std::max<std::int64_t>(plan.raster.line_clocks, 1);
  const std::int64_t exposure = ceil_divide(std::max<Cycle>(plan.exposure_clocks, 1), row) * row;
  at(now() + delay + std::max(exposure, plan.shutter_clocks), [this] { start_frame(); });
  on_exposure_start(now() + delay, plan);
}

void FrameSensor::cut_frame() {
  sequencer().cancel(Sequencer::Scope::frame);
  sequencer().stop_raster();
  in_frame_ = in_frame_before_ = exposing_ = false;
}

void FrameSensor::forget_frames() {
  cut_frame();
  spoiled_ = false;
}

const FrameInfo* FrameSensor::frame_on_pins() const {
  return in_frame_ && !masked_ ? &plan_.info : nullptr;
}

RowRequest FrameSensor::row_request(int line) const {
  RowRequest request;
  request.frame = plan_.info.number;
  request.line = line - plan_.info.lines_above;
  const std::size_t index = line - plan_.lines_before_rows;
  request.row = index < plan_.rows.first.size() ? plan_.rows.first[index] : -1;
  request.row_bin = plan_.rows.bin;
  request.row_bin_step = plan_.rows.bin_step;
  request.columns = columns_;
  request.chain = signal_chain();
  request.nominal_exposure = plan_.info.exposure;

  const Raster& raster = plan_.raster;
  const auto sampled_at = [&](std::int64_t line_clocks) {
    if (plan_.global_shutter) return time_of(frame_start_);
    return time_of(frame_start_ + raster.first_line - raster.data_before + line * line_clocks);
  };
  request.exposure_end = sampled_at(raster.line_clocks);
  Time start =
      (shutter_line_clocks_ != 0 ? sampled_at(shutter_line_clocks_) : request.exposure_end) -
      plan_.info.exposure;
  if (how_.bad) start = std::max(start, time_of(frame_start_));
  if (how_.global_reset) {
    start = *how_.global_reset;
    request.shutter_deadline = time_of(frame_start_);
  }
  const int picture_lines = raster.lines - plan_.info.lines_above - plan_.info.lines_below;
  if (upper_half_dim_ && 2 * request.line < picture_lines) {
    start += (request.exposure_end - start) / 2;
  }
  request.exposure_start = std::min(start, request.exposure_end);
  return request;
}

RowData::Painter FrameSensor::painter_of(RowRequest request) const {
  return [imager = &pixels(), request = std::move(request)](std::uint16_t* dout) {
    imager->render(request, dout);
  };
}

BlackLevelLoop::Measure FrameSensor::dark_row_measure(int count, float codes_per_step) const {
  return [this, row = row_request(0), count, codes_per_step](const BlackLevelLoop::Offsets& offsets,
                                                             int draw) mutable {
    for (int channel = 0; channel < 4; ++channel) {
      row.chain.analog_offset[channel] = static_cast<float>(offsets[channel]) * codes_per_step;
    }
    return pixels().dark_level(row, count, draw);
  };
}

void FrameSensor::check_window(std::uint16_t column_register, int column, int width,
                               std::uint16_t row_register, int row, int height) {
  const auto check = [&](std::uint16_t address, std::string_view what, int first, int count,
                         int first_active, int active_count) {
    if (first >= first_active && first + count <= first_active + active_count) return;
    report(kWindowOutsideArray, address,
           fmt::format("puts the window on {0} {1} to {2}; only {0} {3} to {4} see light", what,
                       first, first + count - 1, first_active, first_active + active_count - 1));
  };
  const Rect& active = part().array.active;
  check(column_register, "columns", column, width, active.column, active.width);
  check(row_register, "rows", row, height, active.row, active.height);
}

}  // namespace vsensor
