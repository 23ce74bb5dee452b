#include "pixelpipe/pixel/readout.h"

#include <algorithm>
#include <cmath>

#include "pixelpipe/pixel/random.h"

namespace vsensor {
namespace {

constexpr double kDegreesPerDoubling = 7;
// How far a pixel's dark current strays from the mean.
constexpr double kDarkCurrentSpread = 0.2;

EvenOdd of_row(const PerChannel& values, int row) {
  return {values[channel_at(0, row)], values[channel_at(1, row)]};
}

bool has_temporal_noise(const Effects& effects) {
  return effects.shot_noise + effects.read_noise + effects.adc_noise + effects.row_noise > 0;
}

// `unit` is what the intercepts count in.
void bend(const Knees& knees, float unit, int count, float* values) {
  if (knees.count == 0) return;
  for (int i = 0; i < count; ++i) {
    float lowest = HUGE_VALF;
    for (int k = 0; k < knees.count; ++k) {
      lowest = std::min(lowest, knees.lines[k].slope * values[i] + knees.lines[k].intercept * unit);
    }
    values[i] = lowest;
  }
}

}  // namespace

Readout::Readout(const PixelArray& array, const ImagerSettings& settings)
    : array_(array),
      settings_(settings),
      full_scale_(static_cast<float>((1 << array.bits) - 1)),
      warmth_(std::exp2((settings.temperature_c - 25) / kDegreesPerDoubling)),
      typical_dark_current_(typical_effects(array).dark_current) {
  for (int channel = 0; channel < 4; ++channel) {
    const double draw = uniform_from(random_key(settings.die, Stream::dark_offset, channel));
    offset_shares_[channel] = static_cast<float>(1 + array.dark_offset_spread * (2 * draw - 1));
  }
}

double Readout::full_scale_electrons(const Effects& effects) const {
  return effects.full_well * full_scale_ / (full_scale_ - array_.reset_pedestal);
}

void Readout::reserve(const ColumnRun& run) {
  if (run.keys.size() <= values_.size()) return;
  photoelectrons_.resize(run.keys.size());
  codes_.resize(run.keys.size());
  binned_.resize(run.keys.size());
  values_.resize(run.keys.size());
}

const ColumnRun& Readout::plan_for(const RowRequest& request) {
  if (plan_.map() != request.columns.get()) {
    plan_ = ColumnPlan(request.columns, settings_.die);
    reserve(plan_.run());
  }
  return plan_.run();
}

// The time at 25 degrees in which as much dark charge gathers.
double Readout::dark_seconds(const RowRequest& request) const {
  return to_seconds(std::max<Time>(request.exposure_end - request.exposure_start, 0)) * warmth_;
}

float Readout::row_noise(const RowRequest& request, const Effects& effects, int row) const {
  return static_cast<float>(effects.row_noise) *
         normal_from(random_key(settings_.seed, Stream::row, request.frame, row));
}

// Everything but the fixed patterns, which black pixels are taken not to have.
ExposeJob Readout::job_for(const RowRequest& request, const Effects& effects, int row,
                           const ColumnRun& run, std::uint64_t key, float row_noise) {
  const double saturation = full_scale_electrons(effects);
  ExposeJob job;
  job.count = run.count;
  job.photoelectrons = photoelectrons_.data();
  job.column_keys = run.keys.data();
  job.column_offsets = run.offsets.data();
  job.codes = codes_.data();
  job.shot_key = key;
  job.read_key = mix(key, 0);
  job.shot_noise = effects.shot_noise > 0;
  job.dark = static_cast<float>(effects.dark_current * dark_seconds(request));
  job.saturation = static_cast<float>(saturation);
  // The ADC sees a bin once, so its noise must outlast the averaging.
  const int binned = request.row_bin * (request.columns ? request.columns->bin : 1);
  for (int odd = 0; odd < 2; ++odd) {
    const int channel = channel_at(odd, row);
    const double analog_gain = std::max(request.chain.analog_gain[channel], 1e-6F);
    const double gain = analog_gain * full_scale_ / saturation;
    const double adc_noise = effects.adc_noise / gain;
    job.gain[odd] = static_cast<float>(gain);
    job.read_noise[odd] = static_cast<float>(
        std::sqrt(effects.read_noise * effects.read_noise + adc_noise * adc_noise * binned));
    const double offset = analog_gain * effects.dark_offset * offset_shares_[channel] +
                          request.chain.analog_offset[channel] + gain * row_noise;
    // With nothing to dither it, a fraction here would only show as an error of one code.
    job.offset[odd] = static_cast<float>(has_temporal_noise(effects) ? offset : std::rint(offset));
  }
  return job;
}

EvenOdd Readout::black_level(const RowRequest& request, const Effects& effects, int row,
                             int samples, std::uint64_t key, float row_noise) {
  samples = std::max(samples, 1);
  if (static_cast<int>(black_run_.keys.size()) < 2 * samples) {
    black_run_ = ColumnRun(settings_.die, 0, (2 * samples / kKernelBlock + 1) * kKernelBlock);
    reserve(black_run_);
  }
  RowRequest unbinned;
  unbinned.exposure_start = request.exposure_start;
  unbinned.exposure_end = request.exposure_end;
  unbinned.chain = request.chain;
  ExposeJob job = job_for(unbinned, effects, row, black_run_, key, row_noise);
  job.count = 2 * samples;
  expose_pixels(job);
  bend(request.chain.adc_response, 1, job.count, codes_.data());
  convert_pixels({job.count, codes_.data(), full_scale_, {}, {1, 1}, 0, values_.data()});
  std::array<int, 2> sums{};
  for (int i = 0; i < job.count; ++i) sums[i & 1] += values_[i];
  return {static_cast<float>(1.0 * sums[0] / samples), static_cast<float>(1.0 * sums[1] / samples)};
}

void Readout::apply_defects(const RowRequest& request, const Effects& effects, int row,
                            const ColumnRun& run) {
  find_defects(settings_.die, array_.active, effects, row, defects_);
  for (const Defect& defect : defects_) {
    const int at = defect.column - run.first;
    if (at < 2 || at + 2 >= run.count) continue;
    float& pixel = photoelectrons_[at];
    if (request.chain.defect_correction) {
      const int x = defect.column - array_.active.column;
      // The nearest pixels of the same colour.
      const int step = settings_.mono ? 1 : 2;
      const float left = photoelectrons_[x >= step ? at - step : at + step];
      const float right = photoelectrons_[x + step < array_.active.width ? at + step : at - step];
      pixel = (left + right) / 2;
    } else if (defect.leak > 0) {
      pixel += static_cast<float>(defect.leak * typical_dark_current_ * dark_seconds(request));
    } else {
      pixel = 0;
    }
  }
}

// Leaves the ADC's input for one array row in codes_.
void Readout::expose_row(const RowRequest& request, const Effects& effects, const RowLight& light,
                         int row) {
  const ColumnRun& run = plan_.run();
  const Rect& active = array_.active;
  const int from = std::max(run.first, active.column);
  const int to = std::min(run.first + run.count, active.column + active.width);
  Upcoming upcoming;
  if (from < to && row >= active.row && row < active.row + active.height) {
    upcoming = light(row, from, to - from, &photoelectrons_[from - run.first]);
    apply_defects(request, effects, row, run);
    bend(request.chain.pixel_response, static_cast<float>(effects.full_well), run.count,
         photoelectrons_.data());
  }

  const std::uint64_t key = random_key(settings_.seed, Stream::shot, request.frame, row);
  ExposeJob job = job_for(request, effects, row, run, key, row_noise(request, effects, row));
  job.upcoming = upcoming;
  job.fixed_key = random_key(settings_.die, Stream::fixed, row);
  job.prnu = static_cast<float>(effects.prnu);
  job.dsnu = static_cast<float>(effects.dsnu);
  job.dark_spread = effects.dsnu > 0 ? static_cast<float>(job.dark * kDarkCurrentSpread) : 0;
  job.column_noise =
      static_cast<float>(effects.column_noise) * (1 - request.chain.column_correction);
  expose_pixels(job);
}

void Readout::read(const RowRequest& request, const Effects& effects, const RowLight& light,
                   std::uint16_t* dout) {
  const ColumnRun& run = plan_for(request);
  const AxisMap& columns = *request.columns;
  const SignalChain& chain = request.chain;
  const int binned = request.row_bin * columns.bin;
  const auto bin_row = [&](int i) { return request.row + i * request.row_bin_step; };

  EvenOdd black = of_row(chain.black, request.row);
  if (chain.row_correction) {
    black = {};
    for (int i = 0; i < request.row_bin; ++i) {
      const int row = bin_row(i);
      const EvenOdd level = black_level(
          request, effects, row, array_.row_correction_pixels,
          random_key(settings_.seed, Stream::black, request.frame, row, chain.row_correction_start),
          row_noise(request, effects, row));
      for (int odd = 0; odd < 2; ++odd) black[odd] += level[odd];
    }
    for (float& level : black) level /= static_cast<float>(request.row_bin);
  }

  if (binned == 1) {
    expose_row(request, effects, light, request.row);
  } else {
    std::fill_n(binned_.begin(), run.count, 0.0F);
    for (int i = 0; i < request.row_bin; ++i) {
      expose_row(request, effects, light, bin_row(i));
      for (int j = 0; j < columns.bin; ++j) {
        const int shift = j * columns.bin_step;
        const int end = run.count - std::max(shift, 0);
        for (int x = std::max(-shift, 0); x < end; ++x) binned_[x] += codes_[x + shift];
      }
    }
    for (int x = 0; x < run.count; ++x) codes_[x] = binned_[x] / static_cast<float>(binned);
  }
  bend(chain.adc_response, 1, run.count, codes_.data());
  convert_pixels({run.count, codes_.data(), full_scale_, black,
                  of_row(chain.digital_gain, request.row), static_cast<float>(chain.pedestal),
                  values_.data()});
  plan_.pick(values_.data(), dout);
}

}  // namespace vsensor
