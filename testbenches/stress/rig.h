#pragma once

#include <filesystem>
#include <memory>

#include "base/output_file.h"
#include "rtl_cosim/build/design.h"
#include "testbenches/run/run.h"
#include "testbenches/stress/script.h"

namespace vsensor {

// Runs cases on one design and part.
class StressRig {
 public:
  // Finds out how the design starts up, which takes a few runs. Throws InputError.
  StressRig(const Design& design, const ModeSpace& space, bool strict);

  const StressSetup& setup() const { return setup_; }
  // What the user should know of that, or nothing.
  const std::string& warning() const { return warning_; }
  // Pixel clocks simulated so far.
  double clocks() const { return clocks_; }

  RunResult run(const StressCase& stress_case);
  // Writes the case as STEM.yaml, with STEM.pgm if it needs one. `design_file` is how to name it.
  std::filesystem::path save(const StressCase& stress_case, const std::filesystem::path& stem,
                             const std::string& design_file);

 private:
  bool is_steered() const;
  void choose_clock();
  void await_controller();
  void await_power();
  void find_settling();
  // Runs steps with no design unless the sensor depends on it, and gives every frame on the pins.
  RunResult rehearse(const std::string& steps, std::vector<MeasuredFrame>* frames = nullptr);
  void aim_event(const StressCase& stress_case, StressScript& script);

  const Design& design_;
  const ModeSpace& space_;
  std::shared_ptr<const DesignFile> file_;
  TemporaryFolder scratch_;
  StressSetup setup_;
  std::string warning_;
  double clocks_ = 0;
};

}  // namespace vsensor
