#pragma once

#include "models/grr_family/timing.h"

namespace vsensor::mt9p031 {

using namespace grr_family;

inline constexpr Rect kWholeArray{0, 0, 2752, 2004};
// The data sheet's second full-array readout ends on row 2005.
inline constexpr int kFullArrayRows = 2006;
inline constexpr Rect kActiveArea{10, 50, 2608, 1952};
inline constexpr Rect kResetWindow{16, 54, 2592, 1944};
// An array clock is 2 pixel clocks. tALLRESET is 16 x 2004 of them, and the GRR modes add 2000.
inline constexpr Cycle kAllResetClocks = Cycle{16} * 2004 * 2;
inline constexpr Cycle kGlobalExtraClocks = Cycle{2000} * 2;
inline constexpr int kFvLead = 609;
inline constexpr ClockLimits kClockLimits{6e6, 27e6, 96e6, 2e6, 13.5e6, 180e6, 360e6, 96e6};

// The skip and bin of one axis, as factors.
struct Subsampling {
  int skip = 1;
  int bin = 1;

  bool operator==(const Subsampling& other) const { return skip == other.skip && bin == other.bin; }
};

// What the part uses: those asked for, or legal ones in their place.
Subsampling legal_for_columns(Subsampling asked);
Subsampling legal_for_rows(Subsampling asked);
Subsampling column_subsampling(const RegisterValues& values);
Subsampling row_subsampling(const RegisterValues& values);

// HBMIN, in pairs of pixel clocks.
int min_horizontal_blank(int row_bin, int column_bin);
// The row time in pixel clocks; `horizontal_blank` is R0x05.
std::int64_t row_time_of(int columns, int horizontal_blank, int row_bin, int column_bin);
// The largest R0x0C that has an effect.
int max_shutter_delay(std::int64_t shutter_rows);

// The data sheet asks for a column start of step x n + phase.
struct StartRule {
  int step;
  int phase;
};
constexpr StartRule column_start_rule(int bin, bool mirrored) {
  return {4 * bin, mirrored ? 2 * bin : 0};
}

Timing timing_of(const RegisterValues& values);
// `next_shutter_rows` is the shutter width of the frame after this one.
FramePlan frame_of(const RegisterValues& live, Shutter shutter, std::int64_t next_shutter_rows);

}  // namespace vsensor::mt9p031
