#include "testbenches/stress/script.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "base/text.h"
#include "pixelpipe/scene/description.h"
#include "testbenches/run/report.h"
#include "testbenches/simulation/simulation.h"
#include "testbenches/stress/forks.h"

namespace vsensor {
namespace {

std::string exact_duration(Time time) {
  return time % kMicrosecond == 0 ? fmt::format("{}us", time / kMicrosecond)
                                  : fmt::format("{}ps", time);
}

// The `options` of a scenario. As on the command line, the last value of a name holds.
std::string options_text(const std::vector<std::string>& options) {
  std::map<std::string, std::string> values;
  for (const std::string_view option : options) {
    const std::size_t equals = option.find('=');
    values[to_lower(trim(option.substr(0, equals)))] = trim(option.substr(equals + 1));
  }
  std::string text = values.empty() ? "" : "options:\n";
  for (const auto& [name, value] : values)
    text += fmt::format("  {}: {}\n", name, json_text(value));
  return text;
}

}  // namespace

ScriptStep ScriptStep::start_up() {
  return {"  - start_up:\n", [](Camera& camera) { camera.i2c().start_up(); }};
}

ScriptStep ScriptStep::read(std::uint16_t address) {
  return {fmt::format("  - read: {}\n", address),
          [=](Camera& camera) { camera.i2c().list_read(address, camera.i2c().read(address)); }};
}

ScriptStep ScriptStep::write(const Part& part, const WriteList& writes) {
  std::string text;
  for (const auto& [address, value, delay_after] : writes) {
    const Register* known = part.registers.find(address);
    text += fmt::format("  - write: [0x{:0{}X}, 0x{:04X}]{}\n", address, 2 * part.address_bytes,
                        value, known != nullptr ? fmt::format("  # {}", known->name) : "");
    text += wait(delay_after).text;
  }
  return {text, [=](Camera& camera) { camera.i2c().write(writes); }};
}

ScriptStep ScriptStep::wait(Time time) {
  return {time > 0 ? fmt::format("  - wait: {}\n", exact_duration(time)) : "",
          [=](Camera& camera) { camera.wait(time); }};
}

ScriptStep ScriptStep::wait_at_least(Time time) {
  return wait((time + kMicrosecond - 1) / kMicrosecond * kMicrosecond);
}

ScriptStep ScriptStep::wait_clocks(std::int64_t clocks) {
  return {fmt::format("  - wait: {{clocks: {}}}\n", clocks),
          [=](Camera& camera) { camera.wait_clocks(clocks); }};
}

ScriptStep ScriptStep::wait_frames(int frames) {
  return {frames > 0 ? fmt::format("  - wait: {{frames: {}}}\n", frames) : "",
          [=](Camera& camera) { camera.simulation().wait_frames({frames}, {&camera}); }};
}

ScriptStep ScriptStep::capture(int frames) {
  return {fmt::format("  - capture: {}\n", frames), [=](Camera& camera) {
            camera.simulation().wait_frames({frames, true}, {&camera});
          }};
}

ScriptStep ScriptStep::design_reset(bool active) {
  return {fmt::format("  - design_reset: {}\n", active ? "on" : "off"),
          [=](Camera& camera) { camera.simulation().dut()->set_reset(active); }};
}

ScriptStep ScriptStep::ready(const ReadyPattern& pattern) {
  return {pattern.stall == 0
              ? fmt::format("  - ready: {}\n", pattern.share)
              : fmt::format("  - ready: {{stall: {}, every: {}}}\n", exact_duration(pattern.stall),
                            exact_duration(pattern.period)),
          [=](Camera& camera) { camera.simulation().dut()->set_ready(camera, pattern); }};
}

ScriptStep ScriptStep::scene(Chart chart, std::uint64_t seed) {
  SceneDescription description;
  description.chart = chart;
  if (chart == Chart::codes) description.seed = seed;
  return {fmt::format("  - scene: {{chart: {}{}}}\n", chart_name(chart),
                      description.seed ? fmt::format(", seed: {}", seed) : ""),
          [scene = description.scene()](Camera& camera) {
            camera.sensor().imager().set_scene(scene, camera.now());
          }};
}

ScriptPlayer::ScriptPlayer(const StressScript& script, const Design& design)
    : ScriptPlayer(script, script.part->default_extclk, &design) {}

ScriptPlayer::ScriptPlayer(const StressScript& script, Frequency extclk, const Design* design)
    : played_(script) {
  played_.steps.clear();
  const auto set_scene = [chart = script.chart](Imager& imager, Time time) {
    imager.set_scene(Scene::chart(chart_name(chart)), time);
  };
  SimulationSettings settings{{{"", script.part, {extclk, script.seed}, 0, {set_scene}}}};
  if (design != nullptr) suit_output(design->file().cameras[0].output, settings.cameras[0]);
  script.part->parse_options(script.options, {"--option"}, settings.cameras[0].config);
  settings.pixels = false;
  settings.design = design;
  settings.quiet_design = true;
  settings.check_translation = script.check_translation;
  simulation_ = std::make_unique<Simulation>(settings, static_cast<SimulationObserver&>(*this));
  on_end = [this](MeasuredFrame& frame) { seen_.frames.push_back(frame); };
  attempt([&] {
    simulation_->power_up();
    simulation_->cameras().front()->sensor().add_observer(*this);
  });
}

ScriptPlayer::~ScriptPlayer() = default;

// A step's text says all that it does. `strict` counts only at the end, and the title never.
bool ScriptPlayer::can_go_on_with(const StressScript& script) const {
  const auto settings_of = [](const StressScript& of) {
    return std::tie(of.part, of.options, of.chart, of.seed, of.check_translation);
  };
  const auto same = [](const ScriptStep& a, const ScriptStep& b) { return a.text == b.text; };
  return settings_of(script) == settings_of(played_) &&
         played_.steps.size() <= script.shared_steps &&
         std::equal(played_.steps.begin(), played_.steps.end(), script.steps.begin(), same);
}

void ScriptPlayer::play_shared_steps(const StressScript& script) {
  play_steps(script, script.shared_steps);
  seen_.shared_until = simulation_->now();
}

ScriptResult ScriptPlayer::finish(const StressScript& script) {
  play_shared_steps(script);
  play_steps(script, script.steps.size());
  attempt([&] { simulation_->drain(true); });
  simulation_->set_strict(script.strict);
  seen_.result = simulation_->finish();
  return std::move(seen_);
}

void ScriptPlayer::reached(Simulation& /*simulation*/) { stop_if_abandoned(); }

void ScriptPlayer::observe(const Span& span) {
  if (span.in_frame()) seen_.last_span = span;
  FrameMeter::observe(span);
}

void ScriptPlayer::attempt(const std::function<void()>& steps) {
  ended_ = ended_ || !simulation_->attempt(steps);
}

void ScriptPlayer::play_steps(const StressScript& script, std::size_t end) {
  while (played_.steps.size() < end) {
    const ScriptStep& step = played_.steps.emplace_back(script.steps.at(played_.steps.size()));
    // As a scenario words it.
    simulation_->awaiting("the end of this step");
    attempt([&] { step.action(*simulation_->cameras().front()); });
  }
}

ScriptResult run_script(const StressScript& script, const Design& design) {
  return ScriptPlayer(script, design).finish(script);
}

ScriptResult run_script(const StressScript& script, Frequency extclk) {
  return ScriptPlayer(script, extclk).finish(script);
}

std::string scenario_text(const StressScript& script, const std::string& design_file,
                          bool design_has_size) {
  // The tiles are the default of an output that needs them.
  const std::string scene = script.chart == Chart::tiles
                                ? ""
                                : fmt::format("scene: {{chart: {}}}\n", chart_name(script.chart));
  return fmt::format("# {}\nsensor: {}\n{}rtl: {}\n{}seed: {}\n{}{}steps:\n{}", script.title,
                     script.part->name, options_text(script.options), json_text(design_file),
                     design_has_size ? "size: none\n" : "", script.seed,
                     script.strict ? "strict: true\n" : "", scene,
                     join(strings_of(script.steps, &ScriptStep::text), ""));
}

}  // namespace vsensor
