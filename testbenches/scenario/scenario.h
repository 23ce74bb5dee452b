#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/build/design.h"
#include "sequences/load.h"
#include "testbenches/simulation/settings.h"
#include "testbenches/wave/selection.h"

namespace vsensor {

class Camera;
class Simulation;

enum class Level { pins, lockstep, tlm };

inline const std::vector<std::string> kLevelNames = {"pins", "lockstep", "tlm"};

inline constexpr std::size_t kMaxSteps = 1'000'000;
inline constexpr std::int64_t kMaxFrames = 1'000'000;

// What the command line asks for. Whatever is set overrides the scenario.
struct ScenarioRequest {
  std::filesystem::path file;       // Empty: no scenario.
  std::optional<std::string> text;  // Stands in for the file's content.
  std::optional<std::string> sensor;
  std::optional<Frequency> extclk;
  std::vector<std::string> options;  // As Part::parse_options() takes them.
  std::vector<std::filesystem::path> init;
  std::vector<std::string> presets;
  SequenceOptions reading;             // For all register files.
  std::optional<std::string> scene;    // As parse_scene() takes it.
  std::optional<std::int64_t> frames;  // 0 adds no capture.
  std::optional<std::filesystem::path> rtl;
  std::shared_ptr<const DesignFile> design;  // Stands in for `rtl`.
  std::optional<FrameSize> size;
  std::optional<Level> level;
  std::optional<bool> noise;
  std::optional<std::uint64_t> seed;
  bool strict = false;
  bool open_ended = false;     // Steps will follow from elsewhere, so none is added by default.
  bool runs_software = false;  // It sets the sensor up, so a design file's `size` is not applied.
  // For messages.
  std::string scene_given_by = "--scene";
  std::string options_given_by = "--option";
};

using Action = std::function<void(Camera&)>;

struct Step {
  int line = 0;  // In the scenario; 0 for a step that the command line adds.
  std::uint32_t camera = 0;
  Action action;
};

// A run that has been read and checked, and can be made any number of times.
struct Scenario {
  std::string name;             // The file, or empty.
  SimulationSettings settings;  // Without the design, which is not built yet.
  std::optional<Level> level;
  bool dng = false;
  // Its cameras are in the order of the settings'.
  std::shared_ptr<const DesignFile> design;
  std::vector<DesignStep> design_steps;  // To be checked against the design once it is built.
  // The start-up sequence or --init comes first, and --frames last.
  std::deque<Step> steps;
  // Whether the first `wave` step is a start, so that nothing before it is recorded.
  bool has_wave_start = false;
  WaveSelection wave_selection;
  // Whether a step looks at pixels, so that they are needed even when no file is written.
  bool needs_pixels = false;
  // Every file that was read, so that the run writes over none of them.
  std::vector<std::filesystem::path> inputs;
  std::vector<Sequence::Line> register_file_lines;  // If the request asks for them.

  // Nothing without a design. Throws InputError.
  std::optional<Design> build_design(const BuildOptions& options) const;
  void play(Simulation& simulation) const;
};

// Throws InputError.
Scenario load_scenario(const ScenarioRequest& request);

// `sensor` and `seed` may be lists: `regress` runs every pair, and `run` takes the first of each
// unless it is told another. A key that is absent gives an empty list. Throws InputError.
struct ScenarioVariants {
  std::vector<std::string> sensors;
  std::vector<std::uint64_t> seeds;
  std::optional<std::filesystem::path> rtl;
};
ScenarioVariants scenario_variants(const std::filesystem::path& file);

}  // namespace vsensor
