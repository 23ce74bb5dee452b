#include "pixelpipe/pixel/row_kernel.h"

// The scalar target stays in every build, so that tests can hold the others against it.
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pixelpipe/pixel/row_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vsensor::HWY_NAMESPACE {
namespace {

using namespace hwy::HWY_NAMESPACE;

using FloatTag = CappedTag<float, kKernelBlock>;
constexpr FloatTag kFloat;
constexpr RebindToSigned<FloatTag> kInt;
constexpr RebindToUnsigned<FloatTag> kWord;
constexpr Rebind<std::uint16_t, FloatTag> kSample;
constexpr int kLanes = MaxLanes(kFloat);
using Floats = Vec<FloatTag>;
using Words = Vec<decltype(kWord)>;

// Below the first a count of electrons is drawn as a whole number, and below the second from the
// Poisson distribution itself.
constexpr float kFewElectrons = 32;
constexpr float kVeryFewElectrons = 6;

HWY_INLINE Floats all(float value) { return Set(kFloat, value); }
HWY_INLINE Floats as_floats(Words words) { return ConvertTo(kFloat, BitCast(kInt, words)); }

class Alternating {
 public:
  HWY_INLINE explicit Alternating(EvenOdd values)
      : even_(OddEven(all(values[1]), all(values[0]))), odd_(all(values[1])) {}
  // Only the scalar target ever begins at an odd pixel.
  HWY_INLINE Floats at(int i) const { return kLanes == 1 && i % 2 != 0 ? odd_ : even_; }

 private:
  Floats even_;
  Floats odd_;
};

// To the nearest whole number, for magnitudes under 2^22: adding 1.5 x 2^23 leaves no fraction.
HWY_INLINE Floats whole(Floats value) { return (value + all(12'582'912)) - all(12'582'912); }

HWY_INLINE Floats clipped(Floats value, Floats most) { return Min(Max(value, all(0)), most); }

// Both keys are random already, so two rounds are enough.
HWY_INLINE Words random_bits(Words column_keys, std::uint64_t row_key) {
  Words x = Xor(column_keys, Set(kWord, static_cast<std::uint32_t>(row_key)));
  x = Mul(x, Set(kWord, 0x9E3779B1));
  x = Xor(Xor(x, ShiftRight<16>(x)), Set(kWord, static_cast<std::uint32_t>(row_key >> 32)));
  x = Mul(x, Set(kWord, 0x85EBCA6B));
  return Xor(x, ShiftRight<15>(x));
}

// The sum of a word's two low bytes, and that of its two high bytes.
struct ByteSums {
  Words low;
  Words high;
};

HWY_INLINE ByteSums byte_sums(Words bits) {
  const Words mask = Set(kWord, 0x00FF00FF);
  const Words pairs = Add(And(bits, mask), And(ShiftRight<8>(bits), mask));
  return {And(pairs, Set(kWord, 0xFFFF)), ShiftRight<16>(pairs)};
}

constexpr float kFourByteDeviation = 147.8005F;
HWY_INLINE Floats centred_sum(ByteSums sums) {
  return as_floats(Sub(Add(sums.low, sums.high), Set(kWord, 510)));
}

// A sum of four bytes is bell-shaped with short tails. The polynomial is a least-squares fit of its
// quantiles to the normal ones: variance 1, kurtosis 2.994, out to 4.5 deviations.
HWY_INLINE Floats normal(Words bits) {
  const Floats sum = centred_sum(byte_sums(bits));
  const Floats square = sum * sum;
  return sum * (all(1.6855530F / 0x1p8F) + all(0.0374330F / 0x1p40F) * (square * square));
}

// e^-x up to kVeryFewElectrons, as the 16th power of a short series.
HWY_INLINE Floats decay(Floats x) {
  const Floats step = x * all(-1.0F / 16);
  Floats sum = all(1.0F / 720);
  for (const float term : {1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1.0F, 1.0F}) {
    sum = sum * step + all(term);
  }
  for (int i = 0; i < 4; ++i) sum = sum * sum;
  return sum;
}

// Walks up the cumulative distribution until it passes a uniform number.
HWY_INLINE Floats exact_poisson(Floats mean, Words bits) {
  constexpr float kNegligible = 1e-7F;
  Floats term = decay(mean);
  Floats left = as_floats(ShiftRight<8>(bits)) * all(0x1p-24F) - term;
  Floats count = all(0);
  for (int k = 1;; ++k) {
    const auto more = And(Gt(left, all(0)), Gt(term, all(kNegligible)));
    if (AllFalse(kFloat, more)) return count;
    count = count + IfThenElseZero(more, all(1));
    term = IfThenElseZero(more, term * (mean * all(1.0F / static_cast<float>(k))));
    left = left - term;
  }
}

HWY_INLINE Floats few_electrons(Floats mean, Words bits, Floats z) {
  const auto very_few = Lt(mean, all(kVeryFewElectrons));
  if (AllTrue(kFloat, very_few)) return exact_poisson(mean, bits);
  // Cornish and Fisher's expansion; its skew term and the rounding add a variance of 5/36.
  const Floats deviation = Sqrt(Max(mean - all(5.0F / 36), all(0)));
  const Floats count = Max(whole(mean + deviation * z + (z * z - all(1)) * all(1.0F / 6)), all(0));
  if (AllFalse(kFloat, very_few)) return count;
  return IfThenElse(very_few, exact_poisson(IfThenElseZero(very_few, mean), bits), count);
}

void expose(const ExposeJob& shared) {
  const ExposeJob job = shared;  // A copy cannot be changed by the stores.
  const Alternating read_noise(job.read_noise);
  const Alternating read_variance(
      {job.read_noise[0] * job.read_noise[0], job.read_noise[1] * job.read_noise[1]});
  const Alternating gain(job.gain);
  const Alternating offset(job.offset);
  const Floats prnu = all(job.prnu / kFourByteDeviation);
  const Floats dsnu = all(job.dsnu / kFourByteDeviation);
  const Floats dark_spread = all(job.dark_spread / kFourByteDeviation);
  const Floats saturation = all(job.saturation);
  const Floats flooded = all(2 * job.saturation);
  const Floats few = all(job.shot_noise ? kFewElectrons : -1);
  const Floats shot_share = all(job.shot_noise ? 1 : 0);

  for (int i = 0; i < job.count; i += kLanes) {
    const Words keys = LoadU(kWord, job.column_keys + i);
    // A sum and a difference of the same bytes are uncorrelated, so one hash serves twice.
    const ByteSums fixed = byte_sums(random_bits(keys, job.fixed_key));
    const Floats dark_draw = as_floats(Sub(fixed.low, fixed.high));
    const Floats light = LoadU(kFloat, job.photoelectrons + i);
    const Floats mean = clipped(
        light * (all(1) + prnu * centred_sum(fixed)) + (all(job.dark) + dark_spread * dark_draw),
        flooded);

    // With many electrons, shot and read noise are one normal draw.
    const Words bits = random_bits(keys, job.shot_key);
    const Floats z = normal(bits);
    Floats charge = mean + Sqrt(mean * shot_share + read_variance.at(i)) * z;
    const auto dim = Lt(mean, few);
    if (!AllFalse(kFloat, dim)) {
      const Floats read = read_noise.at(i) * normal(random_bits(keys, job.read_key));
      charge = IfThenElse(dim, few_electrons(mean, bits, z) + read, charge);
    }

    const Floats pattern =
        dsnu * dark_draw + all(job.column_noise) * LoadU(kFloat, job.column_offsets + i);
    StoreU((Min(charge, saturation) + pattern) * gain.at(i) + offset.at(i), kFloat, job.codes + i);
  }
}

void convert(const ConvertJob& shared) {
  const ConvertJob job = shared;
  const Alternating black(job.black);
  const Alternating gain(job.digital_gain);
  const Floats full_scale = all(job.full_scale);
  for (int i = 0; i < job.count; i += kLanes) {
    const Floats adc = whole(clipped(LoadU(kFloat, job.codes + i), full_scale));
    const Floats dout = whole((adc - black.at(i)) * gain.at(i)) + all(job.pedestal);
    StoreU(DemoteTo(kSample, ConvertTo(kInt, clipped(dout, full_scale))), kSample, job.dout + i);
  }
}

void shade(const ShadeJob& job) {
  // Simple enough for the compiler to vectorise.
  const ShadeJob copy = job;
  for (int i = 0; i < copy.count; ++i) {
    const float x = copy.first_x + static_cast<float>(i);
    const float spread = 1 + copy.strength * (x * x + copy.y * copy.y);
    copy.light[i] /= spread * spread;
  }
}

void add(const std::uint16_t* samples, int count, EvenOdd weight, float* sum) {
  const Alternating weights(weight);
  int i = 0;
  for (; i + kLanes <= count; i += kLanes) {
    const Floats values = ConvertTo(kFloat, PromoteTo(kInt, LoadU(kSample, samples + i)));
    StoreU(LoadU(kFloat, sum + i) + values * weights.at(i), kFloat, sum + i);
  }
  for (; i < count; ++i) sum[i] += static_cast<float>(samples[i]) * weight[i % 2];
}

}  // namespace
}  // namespace vsensor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vsensor {

HWY_EXPORT(expose);
HWY_EXPORT(convert);
HWY_EXPORT(shade);
HWY_EXPORT(add);

void expose_pixels(const ExposeJob& job) { HWY_DYNAMIC_DISPATCH(expose)(job); }
void convert_pixels(const ConvertJob& job) { HWY_DYNAMIC_DISPATCH(convert)(job); }
void shade_pixels(const ShadeJob& job) { HWY_DYNAMIC_DISPATCH(shade)(job); }
void add_weighted(const std::uint16_t* samples, int count, EvenOdd weight, float* sum) {
  HWY_DYNAMIC_DISPATCH(add)(samples, count, weight, sum);
}

}  // namespace vsensor
#endif
