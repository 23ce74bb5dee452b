#include "testbenches/scenario/scenario.h"

#include <algorithm>
#include <limits>

#include "base/text.h"
#include "base/text_file.h"
#include "base/yaml/yaml.h"
#include "testbenches/scenario/steps.h"
#include "testbenches/simulation/diagnostic_kinds.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

constexpr double kFastestI2cHertz = 10e6;
constexpr double kSlowestI2cHertz = 100;

// The steps are read by a pass of their own, once the part and the design are known.
Yaml settings_in(const std::string& text, const std::filesystem::path& file) {
  Yaml root = Yaml::parse(text, file.string(), "steps", [](const Yaml&) {});
  if (root.is_null()) root.fail("the scenario is empty");
  if (root.is_map() && root.find("top") && !root.find("steps")) {
    root.fail("this is a design file, not a scenario; give it with --rtl");
  }
  root.allow_keys({"sensor", "extclk", "options", "scene",     "light",      "effects",   "noise",
                   "seed",   "rtl",    "level",   "i2c_clock", "wait_limit", "timeout",   "strict",
                   "dng",    "steps",  "cameras", "size",      "wave_scope", "wave_depth"});
  return root;
}

std::string text_of(const ScenarioRequest& request) {
  if (request.text) return *request.text;
  return request.file.empty() ? "{}" : read_text_file(request.file);
}

ScenarioVariants variants_of(const Yaml& root) {
  ScenarioVariants variants;
  const auto sensors = root.find("sensor");
  if (sensors && sensors->is_scalar() && to_lower(sensors->text()) == "all") {
    variants.sensors = strings_of(all_parts(), &Part::name);
  } else if (sensors) {
    for (const Yaml& name : sensors->items()) {
      variants.sensors.emplace_back(find_part(name.text(), name.where()).name);
    }
  }
  if (const auto seeds = root.find("seed")) {
    for (const Yaml& seed : seeds->items()) {
      variants.seeds.push_back(seed.integer(0, std::numeric_limits<std::int64_t>::max()));
    }
  }
  if (const auto rtl = root.find("rtl")) variants.rtl = rtl->path();
  return variants;
}

void read_settings(const Yaml& root, Scenario& scenario) {
  if (const auto node = root.find("i2c_clock")) {
    scenario.settings.i2c_clock = node->frequency();
    const double hertz = scenario.settings.i2c_clock.hertz();
    if (hertz < kSlowestI2cHertz || hertz > kFastestI2cHertz) {
      node->fail("i2c_clock must be from 100 Hz to 10 MHz");
    }
  }
  if (const auto node = root.find("level")) {
    scenario.level = static_cast<Level>(node->choice(kLevelNames));
  }
  if (const auto node = root.find("wait_limit")) scenario.settings.wait_limit = node->duration();
  if (const auto node = root.find("timeout")) node->duration();  // It is for `regress`.
  if (const auto node = root.find("strict")) scenario.settings.strict = node->boolean();
  if (const auto node = root.find("dng")) scenario.dng = node->boolean();
  if (const auto node = root.find("wave_scope")) {
    for (const Yaml& scope : node->items()) {
      scenario.wave_selection.scopes.push_back({scope.text(), scope.where()});
    }
  }
  if (const auto node = root.find("wave_depth")) {
    scenario.wave_selection.depth = node->integer(1, kMaxWaveDepth);
  }
}

void read_design(const ScenarioRequest& request, const Yaml& root, Scenario& scenario) {
  const auto node = root.find("rtl");
  if (request.design) {
    scenario.design = request.design;
  } else if (request.rtl) {
    scenario.design = std::make_shared<DesignFile>(read_design_file(*request.rtl));
  } else if (node) {
    scenario.design = std::make_shared<DesignFile>(read_design_file(node->path(), node->where()));
  } else {
    return;
  }
  // Any scenario runs with any design, whatever level it prefers.
  if (!request.level && scenario.level == Level::tlm) scenario.level.reset();
  const SourceLocation where = request.level ? SourceLocation{"--level"} : root.where();
  if (scenario.level == Level::tlm) {
    throw InputError(where, "the tlm level has no pins for a design; use lockstep or pins");
  }
  if (scenario.level == Level::pins && !scenario.design->timing.ideal()) {
    throw InputError(where, "the design file's `timing` needs the lockstep level");
  }
}

void leave_size_to_software(ScenarioDraft& draft) {
  std::optional<FrameSize>& size = draft.scenario.settings.cameras[draft.camera].size;
  if (!size || size->where.file != draft.scenario.design->path.string()) return;
  draft.add({}, [size = *size](Camera& camera) {
    camera.sensor().diagnostics().report(
        kSizeLeftToSoftware, camera.now(),
        "`size` is " + size.text() + ", but it is left to the software to set that up", {},
        size.where);
  });
  size.reset();
}

void add_init_files(const ScenarioRequest& request, ScenarioDraft& draft) {
  draft.reading = request.reading;
  for (const SequenceRequest& file :
       sequence_requests(request.init, request.presets, request.reading, draft.part())) {
    draft.for_each_camera([&] { add_sequence(file, draft); });
  }
}

void read_steps(const ScenarioRequest& request, const std::string& text, ScenarioDraft& draft) {
  const bool has_scenario = request.open_ended || request.text || !request.file.empty();
  draft.select_all();
  if (request.runs_software && draft.scenario.design)
    draft.for_each_camera([&] { leave_size_to_software(draft); });
  add_init_files(request, draft);
  if (!has_scenario && request.init.empty()) {
    draft.for_each_camera([&] {
      // With a size it has been started already.
      if (draft.scenario.settings.cameras[draft.camera].size) return;
      draft.add({}, [](Camera& camera) { camera.i2c().start_up(); });
    });
  }
  const auto add = [&](const Yaml& step) { add_step(step, draft); };
  const Yaml root = Yaml::parse(text, request.file.string(), "steps", add);
  if (const auto steps = root.find("steps")) {
    if (!steps->is_list() && !steps->is_null()) {
      steps->fail("`steps` is a list: begin each step with '- '");
    }
    for (const Yaml& step : steps->items()) add(step);
  }
  const auto& design = draft.scenario.design;
  const std::int64_t by_default = has_scenario ? 0
                                  : design     ? design->defaults.frames.value_or(1)
                                               : 1;
  if (const std::int64_t frames = request.frames.value_or(by_default); frames > 0) {
    draft.select_all();
    draft.add({}, frames_action({frames, true}, draft));
  }
  if (draft.scenario.steps.empty() && !request.open_ended) {
    draft.add({}, [](Camera& camera) {
      camera.report(kEmptyCheck, "the run has no steps, so it checks nothing");
    });
  }
}

}  // namespace

ScenarioVariants scenario_variants(const std::filesystem::path& file) {
  return variants_of(settings_in(read_text_file(file), file));
}

Scenario load_scenario(const ScenarioRequest& request) {
  const std::string text = text_of(request);
  const Yaml root = settings_in(text, request.file);
  const ScenarioVariants variants = variants_of(root);
  ScenarioDraft draft;
  Scenario& scenario = draft.scenario;
  scenario.name = request.file.string();
  read_settings(root, scenario);
  if (request.level) scenario.level = request.level;
  scenario.settings.strict = scenario.settings.strict || request.strict;
  read_design(request, root, scenario);
  read_cameras(request, variants, root, scenario);
  read_steps(request, text, draft);

  for (std::uint32_t i = 0; i < scenario.settings.cameras.size(); ++i) {
    CameraSettings& camera = scenario.settings.cameras[i];
    if (!camera.config.extclk.stopped()) continue;
    const auto named = draft.file_extclk.find(i);
    camera.config.extclk =
        named != draft.file_extclk.end() ? named->second : camera.part->default_extclk;
  }
  return std::move(draft.scenario);
}

std::optional<Design> Scenario::build_design(const BuildOptions& options) const {
  if (!design) return std::nullopt;
  std::vector<const Part*> parts;
  parts.reserve(settings.cameras.size());
  for (const CameraSettings& camera : settings.cameras) parts.push_back(camera.part);
  Design built(*design, parts, options);
  for (const DesignStep& step : design_steps) built.check(step);
  return built;
}

void Scenario::play(Simulation& simulation) const {
  for (const Step& step : steps) {
    simulation.set_origin({step.line > 0 ? name : "", step.line});
    simulation.awaiting("the end of this step");
    step.action(*simulation.cameras()[step.camera]);
    simulation.observer().reached(simulation);
  }
}

}  // namespace vsensor
