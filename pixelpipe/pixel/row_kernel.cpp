#include "pixelpipe/pixel/row_kernel.h"

// The scalar target stays in every build, so that tests can hold the others against it.
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pixelpipe/pixel/row_kernel.cpp"
#include <hwy/cache_control.h>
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
using Ints = Vec<decltype(kInt)>;
using Words = Vec<decltype(kWord)>;

// From this variance up, shot and read noise together are one normal draw. Under it electrons are
// counted, and very few of them by the Poisson distribution itself.
constexpr float kMinNormalVariance = 48;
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
constexpr float kRounder = 0x1.8p23F;
HWY_INLINE Floats whole(Floats value) { return (value + all(kRounder)) - all(kRounder); }

HWY_INLINE Floats clipped(Floats value, Floats max) { return Min(Max(value, all(0)), max); }

// Both keys are random already, so two rounds are enough.
HWY_INLINE Words random_bits(Words column_keys, std::uint64_t row_key) {
  Words x = Xor(column_keys, Set(kWord, static_cast<std::uint32_t>(row_key)));
  x = Mul(x, Set(kWord, 0x9E3779B1));
  x = Xor(Xor(x, ShiftRight<16>(x)), Set(kWord, static_cast<std::uint32_t>(row_key >> 32)));
  return Mul(x, Set(kWord, 0x85EBCA6B));
}

// A word's two low bytes, plus its two high bytes times `sign`. Highway lacks the two x86
// instructions that do it.
HWY_INLINE Ints byte_sum(Words bits, int sign) {
#if HWY_TARGET == HWY_AVX3
  const __m512i pairs = _mm512_maddubs_epi16(bits.raw, _mm512_set1_epi8(1));
  return Ints{_mm512_madd_epi16(pairs, Set(kInt, sign * 0x10000 + 1).raw)};
#elif HWY_TARGET == HWY_AVX2
  const __m256i pairs = _mm256_maddubs_epi16(bits.raw, _mm256_set1_epi8(1));
  return Ints{_mm256_madd_epi16(pairs, Set(kInt, sign * 0x10000 + 1).raw)};
#else
  const Words mask = Set(kWord, 0x00FF00FF);
  const Ints pairs = BitCast(kInt, Add(And(bits, mask), And(ShiftRight<8>(bits), mask)));
  const Ints low = And(pairs, Set(kInt, 0xFFFF));
  return sign > 0 ? Add(low, ShiftRight<16>(pairs)) : Sub(low, ShiftRight<16>(pairs));
#endif
}

constexpr float kFourByteDeviation = 147.8005F;
HWY_INLINE Floats centred_sum(Words bits) {
  return ConvertTo(kFloat, Sub(byte_sum(bits, 1), Set(kInt, 510)));
}

// A sum of four bytes is bell-shaped with short tails. The polynomial is a least-squares fit of its
// quantiles to the normal ones: variance 1, kurtosis 2.994, out to 4.5 deviations.
HWY_INLINE Floats normal(Words bits) {
  const Floats sum = centred_sum(bits);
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

// Cornish and Fisher's expansion; its skew term and the rounding add a variance of 5/36.
HWY_INLINE Floats few_electrons(Floats mean, Floats z) {
  const Floats deviation = Sqrt(Max(mean - all(5.0F / 36), all(0)));
  return Max(whole(mean + deviation * z + (z * z - all(1)) * all(1.0F / 6)), all(0));
}

// One long chain of operations would leave the processor waiting, so a batch of pixels goes
// through several short loops.
constexpr int kBatch = 256;

struct Batch {
  int first = 0;
  int count = 0;
  HWY_ALIGN_MAX float mean[kBatch];     // Electrons.
  HWY_ALIGN_MAX float pattern[kBatch];  // The fixed offset, in electrons.
  HWY_ALIGN_MAX float z[kBatch];        // A normal draw.
  HWY_ALIGN_MAX float counted[kBatch];  // A Poisson draw, where the mean is very few electrons.
};

HWY_INLINE void draw_fixed_patterns(const ExposeJob& job, Batch& batch) {
  const Floats prnu = all(job.prnu / kFourByteDeviation);
  const Floats dsnu = all(job.dsnu / kFourByteDeviation);
  const Floats dark_spread = all(job.dark_spread / kFourByteDeviation);
  const Floats flooded = all(2 * job.saturation);
  for (int i = 0, at = batch.first, count = batch.count; i < count; i += kLanes, at += kLanes) {
    // A sum and a difference of the same bytes are uncorrelated, so one hash serves twice.
    const Words fixed = random_bits(LoadU(kWord, job.column_keys + at), job.fixed_key);
    const Floats dark_draw = ConvertTo(kFloat, byte_sum(fixed, -1));
    const Floats light =
        LoadU(kFloat, job.photoelectrons + at) * (all(1) + prnu * centred_sum(fixed));
    StoreU(all(0), kFloat, job.photoelectrons + at);
    Store(clipped(light + (all(job.dark) + dark_spread * dark_draw), flooded), kFloat,
          batch.mean + i);
    Store(dsnu * dark_draw + all(job.column_noise) * LoadU(kFloat, job.column_offsets + at), kFloat,
          batch.pattern + i);
  }
}

HWY_INLINE void draw_normals(const ExposeJob& job, Batch& batch) {
  for (int i = 0, at = batch.first, count = batch.count; i < count; i += kLanes, at += kLanes) {
    Store(normal(random_bits(LoadU(kWord, job.column_keys + at), job.shot_key)), kFloat,
          batch.z + i);
    if (at < job.upcoming.count) hwy::Prefetch(job.upcoming.samples + at);
  }
}

HWY_INLINE bool has_very_few(const Batch& batch) {
  Floats min = all(kVeryFewElectrons);
  for (int i = 0; i < batch.count; i += kLanes) min = Min(min, Load(kFloat, batch.mean + i));
  return !AllFalse(kFloat, Lt(min, all(kVeryFewElectrons)));
}

// Walks up each pixel's cumulative distribution until it passes a uniform number.
HWY_INLINE void count_very_few(const ExposeJob& job, Batch& batch) {
  constexpr float kNegligible = 1e-7F;
  HWY_ALIGN_MAX float terms[kBatch];
  HWY_ALIGN_MAX float lefts[kBatch];
  const int count = batch.count;
  for (int i = 0; i < count; i += kLanes) {
    const Floats mean = Load(kFloat, batch.mean + i);
    const Words bits = random_bits(LoadU(kWord, job.column_keys + batch.first + i), job.shot_key);
    const Floats term =
        IfThenElseZero(Lt(mean, all(kVeryFewElectrons)), decay(Min(mean, all(kVeryFewElectrons))));
    Store(term, kFloat, terms + i);
    Store(as_floats(ShiftRight<8>(bits)) * all(0x1p-24F) - term, kFloat, lefts + i);
    Store(all(0), kFloat, batch.counted + i);
  }
  for (int k = 1;; ++k) {
    const Floats share = all(1.0F / static_cast<float>(k));
    Floats largest = all(0);
    for (int i = 0; i < count; i += kLanes) {
      const Floats left = Load(kFloat, lefts + i);
      const Floats last = Load(kFloat, terms + i);
      const auto more = And(Gt(left, all(0)), Gt(last, all(kNegligible)));
      const Floats term = IfThenElseZero(more, last * (Load(kFloat, batch.mean + i) * share));
      Store(Load(kFloat, batch.counted + i) + IfThenElseZero(more, all(1)), kFloat,
            batch.counted + i);
      Store(term, kFloat, terms + i);
      Store(left - term, kFloat, lefts + i);
      largest = Max(largest, term);
    }
    if (AllFalse(kFloat, Gt(largest, all(0)))) return;
  }
}

enum class Shot { none, normal, counted };

template <Shot kShot>
HWY_INLINE void amplify(const ExposeJob& job, const Batch& batch) {
  const Alternating read_noise(job.read_noise);
  const Alternating gain(job.gain);
  const Alternating offset(job.offset);
  for (int i = 0, at = batch.first, count = batch.count; i < count; i += kLanes, at += kLanes) {
    const Floats mean = Load(kFloat, batch.mean + i);
    const Floats z = Load(kFloat, batch.z + i);
    const Floats read_variance = read_noise.at(i) * read_noise.at(i);
    const Floats variance = kShot == Shot::none ? read_variance : mean + read_variance;
    Floats charge = mean + Sqrt(variance) * z;
    const auto countable = Lt(variance, all(kMinNormalVariance));
    if (kShot == Shot::counted && !AllFalse(kFloat, countable)) {
      const Words keys = LoadU(kWord, job.column_keys + at);
      const auto very_few = Lt(mean, all(kVeryFewElectrons));
      Floats electrons = AllTrue(kFloat, very_few) ? all(0) : few_electrons(mean, z);
      if (!AllFalse(kFloat, very_few)) {
        electrons = IfThenElse(very_few, Load(kFloat, batch.counted + i), electrons);
      }
      const Floats read = read_noise.at(i) * normal(random_bits(keys, job.read_key));
      charge = IfThenElse(countable, electrons + read, charge);
    }
    const Floats level = Min(charge, all(job.saturation)) + Load(kFloat, batch.pattern + i);
    StoreU(level * gain.at(i) + offset.at(i), kFloat, job.codes + at);
  }
}

bool is_clean(const ExposeJob& job) {
  const float imperfections = job.prnu + job.dark + job.dark_spread + job.dsnu + job.column_noise +
                              job.read_noise[0] + job.read_noise[1];
  return !job.shot_noise && imperfections == 0;
}

HWY_INLINE void amplify_cleanly(const ExposeJob& job) {
  const Alternating gain(job.gain);
  const Alternating offset(job.offset);
  for (int i = 0; i < job.count; i += kLanes) {
    const Floats level = clipped(LoadU(kFloat, job.photoelectrons + i), all(job.saturation));
    StoreU(all(0), kFloat, job.photoelectrons + i);
    StoreU(level * gain.at(i) + offset.at(i), kFloat, job.codes + i);
    if (i < job.upcoming.count) hwy::Prefetch(job.upcoming.samples + i);
  }
}

void expose(const ExposeJob& shared) {
  const ExposeJob job = shared;  // A copy cannot be changed by the stores.
  if (is_clean(job)) return amplify_cleanly(job);
  const float quietest = HWY_MIN(job.read_noise[0], job.read_noise[1]);
  Batch batch;
  for (; batch.first < job.count; batch.first += kBatch) {
    batch.count = HWY_MIN(kBatch, job.count - batch.first);
    draw_fixed_patterns(job, batch);
    draw_normals(job, batch);
    if (!job.shot_noise) {
      amplify<Shot::none>(job, batch);
    } else if (quietest * quietest < kMinNormalVariance) {
      if (has_very_few(batch)) count_very_few(job, batch);
      amplify<Shot::counted>(job, batch);
    } else {
      amplify<Shot::normal>(job, batch);
    }
  }
}

void convert(const ConvertJob& shared) {
  const ConvertJob job = shared;
  const Alternating black(job.black);
  const Alternating gain(job.digital_gain);
  const Alternating highest_adc({job.full_scale + HWY_MAX(job.black[0] - job.pedestal, 0),
                                 job.full_scale + HWY_MAX(job.black[1] - job.pedestal, 0)});
  // With kRounder added, a float's low bits are the whole number itself.
  const Floats highest = all(kRounder + job.full_scale - job.pedestal);
  const auto zero = BitCast(kInt, all(kRounder - job.pedestal));
  for (int i = 0; i < job.count; i += kLanes) {
    const Floats adc = whole(clipped(LoadU(kFloat, job.codes + i), highest_adc.at(i)));
    const Floats dout = Min((adc - black.at(i)) * gain.at(i) + all(kRounder), highest);
    StoreU(DemoteTo(kSample, Sub(BitCast(kInt, dout), zero)), kSample, job.dout + i);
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
