#include <fmt/core.h>

#include <cmath>

#include "base/output_file.h"
#include "base/text.h"
#include "cli/arguments/command.h"
#include "testbenches/characterize/photon_transfer.h"

namespace vsensor {
namespace {

constexpr double kPeakSnrToleranceDb = 0.5;
constexpr double kDynamicRangeToleranceDb = 1.5;

void print_figures(const Part& part, const PhotonTransfer& measured) {
  const PixelArray& sheet = part.array;
  const auto row = [](const std::string& name, const std::string& value,
                      const std::string& stated) {
    fmt::print("  {:<26}{:<24}{}\n", name, value, stated);
  };
  const auto implied = [&](const std::string& figure) {
    return sheet.peak_snr_is_a_guess ? "-" : figure + " (implied)";
  };
  // Were shot noise the only noise at the peak.
  const double full_well = std::pow(10, sheet.peak_snr_db / 10);
  const double read_noise = full_well / std::pow(10, sheet.dynamic_range_db / 20);
  const double codes = (1 << sheet.bits) - 1 - sheet.reset_pedestal;

  fmt::print("{}: photon transfer from {} exposures\n\n", to_upper(part.name),
             measured.sweep.size());
  row("", "measured", "data sheet");
  row("Conversion gain", fmt::format("{:.2f} e-/code", measured.electrons_per_code),
      implied(fmt::format("{:.2f} e-/code", full_well / codes)));
  row(fmt::format("Read noise at gain {:.1f}", measured.high_gain),
      fmt::format("{:.1f} e-", measured.read_noise_at_high_gain),
      implied(fmt::format("{:.1f} e-", read_noise)));
  row("Read noise at unity gain", fmt::format("{:.1f} e-", measured.read_noise_at_unity_gain), "-");
  row("Full well", fmt::format("{:.0f} e-", measured.full_well),
      implied(fmt::format("{:.0f} e-", full_well)));
  row("Peak SNR", fmt::format("{:.1f} dB", measured.peak_snr_db),
      fmt::format(
          fmt::runtime(sheet.peak_snr_is_a_guess ? "none; {:.1f} dB is a guess" : "{:.1f} dB"),
          sheet.peak_snr_db));
  row("Dynamic range",
      fmt::format("{:.1f} dB at gain {:.1f}", measured.dynamic_range_db, measured.high_gain),
      fmt::format("{:.1f} dB", sheet.dynamic_range_db));
  row("", fmt::format("{:.1f} dB at unity gain", measured.dynamic_range_at_unity_gain_db), "-");
  row("PRNU", fmt::format("{:.2f} %", 100 * measured.prnu), "-");
  row("Non-linearity", fmt::format("{:.2f} %", 100 * measured.nonlinearity), "-");
}

int characterize(const Arguments& arguments) {
  const Part& part = find_part(arguments.get("SENSOR").value_or(""));
  const std::int64_t seed = arguments.seed().value_or(1);
  const std::filesystem::path folder = arguments.out();
  const std::filesystem::path plot = folder / fmt::format("{}_photon_transfer.svg", part.name);
  make_folder(folder);

  const PhotonTransfer measured = measure_photon_transfer(part, seed);
  write_file(plot, photon_transfer_svg(part, measured));
  print_figures(part, measured);
  const bool agrees =
      std::abs(measured.peak_snr_db - part.array.peak_snr_db) <= kPeakSnrToleranceDb &&
      std::abs(measured.dynamic_range_db - part.array.dynamic_range_db) <= kDynamicRangeToleranceDb;
  fmt::print("\n{} the data sheet's figures, to {} dB and {} dB. The plot is {}\n",
             agrees ? "It meets" : "FAILED: it misses", kPeakSnrToleranceDb,
             kDynamicRangeToleranceDb, plot.string());
  return agrees ? kPassed : kFailed;
}

}  // namespace

Command characterize_command() {
  return {"characterize",
          "Measure a part's gain, noise and dynamic range with an exposure sweep",
          {{"SENSOR", "", "The part", Count::required},
           {"--seed", "N", "Seeds the noise; default 1"},
           {"--out", "DIR", "Where the photon transfer plot goes; default vsensor-out"}},
          {"vsensor characterize mt9t031"},
          characterize};
}

}  // namespace vsensor
