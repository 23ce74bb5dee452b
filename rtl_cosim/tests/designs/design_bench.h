#pragma once

#include <gtest/gtest.h>

#include "base/tests/support/support.h"
#include "base/text.h"

namespace vsensor::testing {

// Steps that give an MT9T031 a 32 x 16 window.
inline const std::string kSmallWindow = "write: [3, 15, 31], write: [9, 16], write: [0x0B, 1], ";
inline const std::string kTwoSmallFrames = "capture: 2, expect: {width: 32, height: 16}";
inline const std::string kCapturePins =
    "pins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d}\n";

inline std::string test_design_path(const std::string& name) {
  return source_path("rtl_cosim/tests/designs/" + name);
}

inline std::string reference_rtl(const std::string& name = "") {
  return source_path("rtl_cosim/rtl/" + name);
}

inline ::testing::AssertionResult holds(const std::string& text, const std::string& piece) {
  if (text.find(piece) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "'" << piece << "' is not in:\n" << text;
}

// Whether the command ended with that status and said so.
inline ::testing::AssertionResult ended(const ProcessResult& result, int status,
                                        const std::string& words) {
  if (result.status == status) return holds(result.out + result.err, words);
  return ::testing::AssertionFailure() << "status " << result.status << ":\n"
                                       << result.out << result.err;
}

inline ::testing::AssertionResult passed_two_frames(const ProcessResult& result) {
  return ended(result, 0, "put out 2 frames with 0 wrong pixels");
}

class DesignBench : public ::testing::Test, public Scratch {
 public:
  // The arguments that run those steps on an MT9T031. Noise around half scale
  // toggles every bit of DOUT.
  std::vector<std::string> run_arguments(const std::string& design, const std::string& steps) {
    write("scenario.yaml",
          "{sensor: mt9t031, scene: {flat: 0.5, exposure: auto}, steps: [" + steps + "]}");
    return {"run", "scenario.yaml", "--rtl", design, "--images", "none"};
  }

  ProcessResult simulate(const std::string& design,
                         const std::string& steps = kSmallWindow + kTwoSmallFrames,
                         const std::vector<std::string>& options = {}) {
    std::vector<std::string> arguments = run_arguments(design, steps);
    arguments.insert(arguments.end(), options.begin(), options.end());
    return vsensor(arguments);
  }
};

}  // namespace vsensor::testing
