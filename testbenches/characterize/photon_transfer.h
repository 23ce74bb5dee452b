#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/core/part.h"

namespace vsensor {

// What two frames under the same light show, in DOUT codes.
struct TransferPoint {
  double exposure_s = 0;
  double signal = 0;            // Above black.
  double variance = 0;          // From frame to frame.
  double pattern_variance = 0;  // From pixel to pixel, and the same in both.
};

// The figures of EMVA 1288, measured on a part's outputs.
struct PhotonTransfer {
  std::vector<TransferPoint> sweep;  // At unity gain, into saturation.
  double dark_variance = 0;
  double saturation = 0;  // Codes above black.
  double electrons_per_code = 0;
  double high_gain = 0;
  // In electrons.
  double read_noise_at_unity_gain = 0;
  double read_noise_at_high_gain = 0;
  double full_well = 0;
  double peak_snr_db = 0;
  double dynamic_range_db = 0;  // At high_gain.
  double dynamic_range_at_unity_gain_db = 0;
  // Shares of the signal, and of saturation.
  double prnu = 0;
  double nonlinearity = 0;
};

PhotonTransfer measure_photon_transfer(const Part& part, std::uint64_t seed);

// Noise against signal on logarithmic axes.
std::string photon_transfer_svg(const Part& part, const PhotonTransfer& transfer);

}  // namespace vsensor
