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
  // What a run without pixels showed.
  struct Rehearsal {
    RunResult result;
    std::vector<MeasuredFrame> frames;
    Span last;  // Of those with FV high.
  };

  bool is_steered() const;
  // Returns whether the design uses the bus at all.
  bool await_controller();
  void await_power();
  void adopt_clock();
  void choose_clock();
  void find_settling();
  Rehearsal rehearse(const std::string& steps, bool with_design) const;
  void aim_event(const StressCase& stress_case, StressScript& script);

  const Design& design_;
  const ModeSpace& space_;
  std::shared_ptr<const DesignFile> file_;
  TemporaryFolder scratch_;
  Frequency extclk_;
  StressSetup setup_;
  std::string warning_;
  double clocks_ = 0;
};

}  // namespace vsensor
