#pragma once

#include <filesystem>
#include <functional>

#include "testbenches/scenario/scenario.h"
#include "testbenches/simulation/result.h"

namespace vsensor {

class OutputFolder;

enum class Images { all, raw, none };

// The defaults write nothing and print nothing.
struct RunOptions {
  std::filesystem::path out;   // The folder for reports and pictures; empty for none.
  std::filesystem::path wave;  // A .vcd or .fst file; empty for none.
  Images images = Images::all;
  bool dng = false;
  // False measures frames without rendering them, unless a step or a design needs the pixels.
  bool pixels = true;
  bool quiet_design = false;  // Drops what the design prints, and writes to files.
  // Makes report.html.
  std::function<std::string(const RunResult&)> page;
  // Called before a design is compiled, which takes some seconds.
  std::function<void(const std::string& top)> on_compile;
  // Called when the design is built and the simulation is about to begin.
  std::function<void()> on_begin;
  // For a command that has more to tell before the run: a label, and a line of text.
  std::function<void(const std::string&, const std::string&)> on_row;
  // Told of each diagnostic and failure as it arises, and of progress very often.
  std::function<void(const Diagnostic&)> on_diagnostic;
  std::function<void(const Failure&)> on_failure;
  std::function<void(Time now, std::size_t frames)> on_progress;
  // For a step that writes files of its own, or passes the captured frames on.
  std::function<void(OutputFolder&)> on_folder;
  std::function<void(const MeasuredFrame&)> on_frame;
  std::function<void(const FrameVerdict&)> on_verdict;
  // Its scopes and its depth each override the scenario's.
  WaveSelection wave_selection;
};

// The `lockstep` level needs no SystemC kernel, so it can run any number of times in a process and
// on several threads; `pins` and `tlm` can run once in a process.
// Throws InputError for unusable input and for output that cannot be written.
RunResult run_scenario(const Scenario& scenario, const RunOptions& options = {});

}  // namespace vsensor
