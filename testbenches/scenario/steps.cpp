#include "testbenches/scenario/steps.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "base/units.h"
#include "sequences/load.h"
#include "testbenches/scene/scene_reader.h"
#include "testbenches/simulation/diagnostic_kinds.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

constexpr std::int64_t kMaxClocks = 1'000'000'000'000;
constexpr std::int64_t kLongestTransfer = 4'096;

Action write_step(const Yaml& node, ScenarioDraft& draft) {
  const std::vector<Yaml> items = node.items();
  if (!node.is_list() || items.size() < 2) {
    node.fail("a write needs a register and a value, as in `write: [0x04, 639]`");
  }
  if (items.size() > kLongestTransfer + 1) {
    node.fail("a write may have at most {} values", kLongestTransfer);
  }
  const std::uint16_t address = read_register(items[0], draft.part());
  std::vector<std::uint16_t> values;
  for (std::size_t i = 1; i < items.size(); ++i) values.push_back(read_word(items[i]));
  // Small enough for std::function to hold without allocating, which counts in a long scenario.
  if (values.size() == 1) {
    return [address, value = values[0]](Camera& camera) { camera.i2c().write(address, {value}); };
  }
  return [address, values](Camera& camera) { camera.i2c().write(address, values); };
}

Action read_step(const Yaml& node, ScenarioDraft& draft) {
  return [address = read_register(node, draft.part())](Camera& camera) {
    camera.i2c().list_read(address, camera.i2c().read(address));
  };
}

std::vector<std::uint8_t> read_bytes(const Yaml& node) {
  std::vector<std::uint8_t> bytes;
  for (const Yaml& item : node.items()) bytes.push_back(item.integer(0, 0xFF));
  if (bytes.size() > kLongestTransfer) {
    node.fail("a message may have at most {} bytes", kLongestTransfer);
  }
  return bytes;
}

std::string bytes_text(const std::vector<std::uint8_t>& bytes) {
  return fmt::format("[{}{:02X}]", bytes.empty() ? "" : "0x", fmt::join(bytes, ", 0x"));
}

Action i2c_step(const Yaml& node, ScenarioDraft& /*draft*/) {
  node.allow_keys({"address", "write", "read", "acknowledged"});
  std::optional<std::uint8_t> address;
  if (const auto given = node.find("address")) {
    address = given->integer(0, 0xFF);
    if (*address > 0x7F) {
      given->fail("the address has 7 bits; did you mean 0x{:02X}?", *address / 2);
    }
  }
  const auto write = node.find("write");
  const auto read = node.find("read");
  I2cTransfer messages;
  std::vector<std::uint8_t> expected;
  if (write || !read) messages.push_back({0, false, write ? read_bytes(*write) : expected});
  if (read) {
    if (read->is_list()) expected = read_bytes(*read);
    const std::size_t count =
        expected.empty() ? read->integer(1, kLongestTransfer) : expected.size();
    messages.push_back({0, true, std::vector<std::uint8_t>(count)});
  }
  std::optional<bool> acknowledged;
  if (const auto given = node.find("acknowledged")) acknowledged = given->boolean();

  return [=](Camera& camera) {
    I2cTransfer transfer = messages;
    for (I2cMessage& message : transfer) {
      message.address = address.value_or(camera.sensor().bus().address());
    }
    const I2cResult result = camera.i2c().transfer(transfer, acknowledged.has_value());
    const bool done = result.status == I2cStatus::done;
    if (acknowledged && done != *acknowledged) {
      camera.fail(done ? "the transfer was expected to be refused, but was acknowledged"
                       : "the transfer was expected to be acknowledged, but was not");
    } else if (!expected.empty() && result.data != expected) {
      camera.fail(fmt::format("expected to read {}, but read {}", bytes_text(expected),
                              bytes_text(result.data)));
    }
  };
}

Action pin_step(const Yaml& node, ScenarioDraft& draft) {
  if (!node.is_map() || node.entries().empty()) {
    node.fail("`pin` needs a name and a level, as in `pin: {trigger: 1}`");
  }
  std::vector<std::pair<int, bool>> levels;
  for (const auto& [name, level] : node.entries()) {
    levels.emplace_back(draft.part().input_index(name.text(), name.where()), level.boolean());
  }
  return [levels](Camera& camera) {
    for (const auto& [pin, level] : levels) camera.set_pin(pin, level);
  };
}

Action frames_step(const Yaml& node, const ScenarioDraft& draft, bool capture) {
  FrameWait wait;
  wait.capture = capture;
  if (node.is_map()) {
    node.allow_keys({"frames", "limit", "fails"});
    if (const auto limit = node.find("limit")) wait.limit = limit->duration();
    if (const auto fails = node.find("fails")) {
      const auto flag = parse_boolean(fails->text());
      if (flag.value_or(true)) wait.fails = flag ? "" : fails->text();
    }
  }
  wait.frames = (node.is_map() ? node.require("frames") : node).integer(0, kMaxFrames);
  if (capture && wait.frames == 0 && !wait.fails) {
    return [](Camera& camera) {
      camera.report(kEmptyCheck, "this step captures no frame, so it checks nothing");
    };
  }
  return frames_action(wait, draft);
}

Action wait_step(const Yaml& node, ScenarioDraft& draft) {
  if (!node.is_map()) return [time = node.duration()](Camera& camera) { camera.wait(time); };
  node.allow_keys({"clocks", "frames", "limit", "fails"});
  const auto clocks = node.find("clocks");
  if (!clocks) return frames_step(node, draft, false);
  if (node.entries().size() > 1) node.fail("a wait for `clocks` takes no other key");
  return [count = clocks->integer(0, kMaxClocks)](Camera& camera) { camera.wait_clocks(count); };
}

Action capture_step(const Yaml& node, ScenarioDraft& draft) {
  draft.has_capture = true;
  return frames_step(node, draft, true);
}

Action wave_step(const Yaml& node, ScenarioDraft& draft) {
  const bool start = node.choice({"stop", "start"}) == 1;
  if (start && !draft.has_wave_step) draft.scenario.has_wave_start = true;
  draft.has_wave_step = true;
  return [start](Camera& camera) {
    camera.simulation().observer().set_recording(camera.simulation(), start);
  };
}

Action load_step(const Yaml& node, ScenarioDraft& draft) {
  SequenceRequest request;
  request.named_at = node.where();
  request.options = draft.reading;
  const auto listed = [&](std::string_view key) {
    const auto found = node.is_map() ? node.find(key) : std::nullopt;
    return found ? found->items() : std::vector<Yaml>{};
  };
  if (node.is_map()) node.allow_keys({"file", "preset", "include", "define"});
  for (const Yaml& item : listed("include"))
    request.options.add_include_folder(item.path(), item.where());
  for (const Yaml& item : listed("define")) request.options.define(item.text(), item.where());
  request.file = (node.is_map() ? node.require("file") : node).path();
  if (listed("preset").empty()) add_sequence(request, draft);
  for (const Yaml& preset : listed("preset")) {
    request.preset = preset.text();
    add_sequence(request, draft);
  }
  return nullptr;
}

Action start_up_step(const Yaml& node, ScenarioDraft& /*draft*/) {
  if (!node.is_null() && !node.boolean()) return nullptr;
  return [](Camera& camera) { camera.i2c().start_up(); };
}

Action imager_step(ImagerChange change) {
  return [change = std::move(change)](Camera& camera) {
    change(camera.sensor().imager(), camera.now());
  };
}

Action scene_step(const Yaml& node, ScenarioDraft& draft) {
  Action action = imager_step(read_scene_step(node));
  note_scene_files(node, draft.scenario);
  return action;
}

Action light_step(const Yaml& node, ScenarioDraft& draft) {
  return imager_step(read_light(node, draft.part()));
}

Action effects_step(const Yaml& node, ScenarioDraft& /*draft*/) {
  return imager_step(read_effects(node));
}

void refuse_pin_faults_on_lanes(const Yaml& node, const DesignCamera& design) {
  const auto is_lane = [](const PinMapping& pin) { return pin.serial; };
  if (!node.is_map() || std::none_of(design.pins.begin(), design.pins.end(), is_lane)) return;
  for (const char* key : {"cut_frame", "short_line", "long_line", "glitch", "stuck_bit"}) {
    if (const auto fault = node.find(key)) {
      fault->fail("{} acts on the parallel port, and the design is wired to the serial lanes", key);
    }
  }
}

Action fault_step(const Yaml& node, ScenarioDraft& draft) {
  if (draft.scenario.design)
    refuse_pin_faults_on_lanes(node, draft.scenario.design->cameras[draft.camera]);
  return [fault = read_fault(node, draft.part())](Camera& camera) { fault.apply(camera.faults()); };
}

void require_design(const Yaml& node, const ScenarioDraft& draft) {
  if (!draft.scenario.design) node.fail("this step needs a design; add `rtl:` or give --rtl");
}

Action design_steps(const std::vector<DesignStep>& steps, ScenarioDraft& draft) {
  auto& all = draft.scenario.design_steps;
  all.insert(all.end(), steps.begin(), steps.end());
  return [steps](Camera& camera) {
    for (const DesignStep& step : steps) camera.simulation().dut()->perform(step);
  };
}

Action port_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  return design_steps(read_port_step(node), draft);
}

Action axi_write_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  return design_steps({read_axi_write_step(node)}, draft);
}

Action register_write_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  return design_steps(read_register_write_step(node, draft.scenario.design->register_port), draft);
}

Action each_clock_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  return design_steps(read_each_clock_step(node, draft.scenario.design->register_port), draft);
}

Action design_reset_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  if (draft.scenario.design->resets.empty()) node.fail("the design file names no `resets`");
  return
      [active = node.boolean()](Camera& camera) { camera.simulation().dut()->set_reset(active); };
}

Action ready_step(const Yaml& node, ScenarioDraft& draft) {
  require_design(node, draft);
  const ReadyPattern pattern = read_ready_pattern(node);
  const std::optional<OutputTap>& output = draft.scenario.design->cameras[draft.camera].output;
  if (!output || !output->ready) node.fail("the design's output has no ready signal");
  return [pattern](Camera& camera) { camera.simulation().dut()->set_ready(camera, pattern); };
}

Action timing_step(const Yaml& node, ScenarioDraft& draft) {
  if (draft.scenario.settings.hosted) {
    node.fail("in your own testbench, pin timing comes from SystemC's Lockstep::set_timing()");
  }
  require_design(node, draft);
  if (draft.scenario.level == Level::pins) node.fail("`timing` needs the lockstep level");
  read_pin_timing(node);
  return [node](Camera& camera) {
    PinStream& stream = *camera.simulation().scheduler().stream(camera.index());
    stream.set_timing(read_pin_timing(node, stream.timing()), camera.sensor(),
                      camera.settings().config.seed);
  };
}

Action camera_step(const Yaml& node, ScenarioDraft& draft) {
  draft.select(strings_of(node.items(), &Yaml::text), node.where());
  return nullptr;
}

struct StepReader {
  // It may add steps itself, and return nothing.
  Action (*read)(const Yaml&, ScenarioDraft&);
  bool for_each_camera = true;
};

const std::map<std::string, StepReader>& step_readers() {
  static const std::map<std::string, StepReader> readers{
      {"effects", {effects_step}},
      {"expect", {read_expectation}},
      {"fault", {fault_step}},
      {"i2c", {i2c_step}},
      {"light", {light_step}},
      {"load", {load_step}},
      {"pin", {pin_step}},
      {"read", {read_step}},
      {"ready", {ready_step}},
      {"scene", {scene_step}},
      {"start_up", {start_up_step}},
      {"timing", {timing_step}},
      {"write", {write_step}},
      {"axi_write", {axi_write_step, false}},
      {"camera", {camera_step, false}},
      {"capture", {capture_step, false}},
      {"design_reset", {design_reset_step, false}},
      {"each_clock", {each_clock_step, false}},
      {"port", {port_step, false}},
      {"register_write", {register_write_step, false}},
      {"wait", {wait_step, false}},
      {"wave", {wave_step, false}}};
  return readers;
}

}  // namespace

std::uint16_t read_register(const Yaml& node, const Part& part) {
  return part.register_address(node.text(), node.where());
}

std::uint16_t read_word(const Yaml& node) {
  const auto value = parse_integer(node.text());
  if (value && (*value < 0 || *value > 0xFFFF)) {
    node.fail("the value {} does not fit in a register's 16 bits (0 to 65535)", node.text());
  }
  return static_cast<std::uint16_t>(node.integer(0, 0xFFFF));
}

void note_scene_files(const Yaml& node, Scenario& scenario) {
  const auto files = !node.is_map()     ? node
                     : node.find("raw") ? node.find("raw")
                                        : node.find("image");
  if (!files) return;
  for (const Yaml& file : files->items()) scenario.inputs.push_back(file.path());
}

void add_step(const Yaml& node, ScenarioDraft& draft) {
  if (!node.is_map() || node.entries().empty()) {
    node.fail("a step is a name and a value, as in `- capture: 1`");
  }
  const std::vector<Yaml::Entry> entries = node.entries();
  const Yaml& name = entries[0].key;
  const auto reader = step_readers().find(to_lower(name.text()));
  if (reader == step_readers().end()) {
    const auto names = strings_of(step_readers(), [](const auto& known) { return known.first; });
    name.fail(unknown_word("step", name.text(), names));
  }
  if (entries.size() > 1) {
    entries[1].key.fail("{} follows {} in one step; begin each step with '- '",
                        in_quotes(entries[1].key.text()), in_quotes(name.text()));
  }
  const auto read = [&] {
    if (Action action = reader->second.read(entries[0].value, draft)) {
      draft.add(name.where(), std::move(action));
    }
  };
  reader->second.for_each_camera ? draft.for_each_camera(read) : read();
}

void add_sequence(SequenceRequest request, ScenarioDraft& draft) {
  const auto& options = draft.scenario.settings.cameras[draft.camera].config.options;
  if (const auto moved = options.find("bus_address"); moved != options.end()) {
    request.bus_address = static_cast<std::uint8_t>(moved->second);
  }
  const auto sequence = std::make_shared<const Sequence>(load_sequence(request, draft.part()));
  if (sequence->extclk) draft.file_extclk.emplace(draft.camera, sequence->extclk->frequency);
  Scenario& scenario = draft.scenario;
  scenario.inputs.push_back(request.file);
  for (const auto& header : sequence->headers) scenario.inputs.push_back(header);
  for (const Sequence::Line& line : sequence->lines) scenario.register_file_lines.push_back(line);
  draft.add(
      request.named_at.file.empty() ? SourceLocation{request.file.string()} : request.named_at,
      [sequence](Camera& camera) { camera.i2c().load(*sequence); }, sequence->steps.size() + 1);
}

Action frames_action(const FrameWait& wait, const ScenarioDraft& draft) {
  return [wait, selected = draft.selected](Camera& first) {
    std::vector<Camera*> cameras;
    cameras.reserve(selected.size());
    for (const std::uint32_t index : selected)
      cameras.push_back(first.simulation().cameras()[index]);
    first.simulation().wait_frames(wait, cameras);
  };
}

}  // namespace vsensor
