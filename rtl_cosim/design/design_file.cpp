#include "rtl_cosim/design/design_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.h"
#include "models/core/part.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxClocks = 32;
constexpr std::size_t kMaxCameras = 64;

// The serial pin of any part that is meant, whatever the underscores: "slvs_0p" is "slvs0_p".
std::optional<std::string_view> serial_pin_meant(std::string_view written) {
  const auto bare = [](std::string_view name) {
    std::string text(name);
    text.erase(std::remove(text.begin(), text.end(), '_'), text.end());
    return text;
  };
  for (const Part* part : all_parts()) {
    for (const SerialPair& pair : part->serial_pairs) {
      for (const std::string_view pin : {pair.positive, pair.negative}) {
        if (bare(pin) == bare(written)) return pin;
      }
    }
  }
  return std::nullopt;
}

void read_split_line(const Yaml& node, PinMapping& mapping) {
  node.allow_keys({"in", "out", "oe"});
  if (const auto in = node.find("in")) mapping.in = read_port_name(*in);
  if (const auto out = node.find("out")) mapping.out = read_port_name(*out);
  if (const auto enable = node.find("oe")) mapping.enable = read_port_name(*enable);
}

// Here `bits` are DOUT's, and not the port's.
void read_dout(const Yaml& node, PinMapping& mapping) {
  node.allow_keys({"port", "invert", "bits"});
  const auto invert = node.find("invert");
  for (const Yaml& piece : node.require("port").items()) {
    mapping.ports.push_back(read_port_name(piece));
    if (invert && invert->boolean()) mapping.ports.back().invert = !mapping.ports.back().invert;
  }
  if (const auto bits = node.find("bits")) mapping.bits = read_bit_range(*bits);
}

PinMapping read_pin_mapping(const Yaml::Entry& entry) {
  PinMapping mapping;
  mapping.pin = to_lower(trim(entry.key.text()));
  if (const auto pin = serial_pin_meant(mapping.pin)) {
    mapping.pin = *pin;
    mapping.serial = true;
  }
  mapping.where = entry.key.where();
  const Yaml& node = entry.value;
  const bool on_bus = mapping.pin == "sclk" || mapping.pin == "sdata";
  if (node.is_scalar() && (node.text() == "0" || node.text() == "1")) {
    mapping.constant = node.boolean();
  } else if (node.is_map() && on_bus && !node.find("port")) {
    read_split_line(node, mapping);
  } else if (node.is_map() && mapping.pin == "dout") {
    read_dout(node, mapping);
  } else {
    for (const Yaml& port : node.items()) mapping.ports.push_back(read_port_name(port));
  }
  if (mapping.ports.empty() && !mapping.constant && !mapping.in && !mapping.out &&
      !mapping.enable) {
    entry.key.fail("the pin " + in_quotes(mapping.pin) + " needs a port of the design");
  }
  return mapping;
}

PortName port_of_key(const Yaml& key) { return parse_port_name(key.text(), key.where()); }

DesignFile::Tie read_tie(const Yaml::Entry& entry) {
  DesignFile::Tie tie{port_of_key(entry.key)};
  const auto value = entry.value.is_map() ? std::nullopt : parse_port_value(entry.value.text());
  if (value) {
    tie.value = value->bits;
    tie.negative = value->negative;
    return tie;
  }
  tie.source = read_port_name(entry.value);
  if (tie.source->name.find_first_of("0123456789-'") == 0) {
    entry.value.fail(in_quotes(tie.source->name) + " is not a whole number of up to 64 bits");
  }
  return tie;
}

void read_output(const Yaml& node, DesignCamera& camera) {
  if (!node.is_scalar()) {
    camera.output = read_output_tap(node);
    return;
  }
  const std::string word = to_lower(node.text());
  camera.output_is_none = word == "none";
  if (camera.output_is_none) return;
  node.fail((word == kUndecidedOutput ? "the design's pixel output has yet to be chosen"
                                      : in_quotes(node.text()) + " is no output") +
            ": name its ports, as in `output: {clock: clk, valid: px_valid, data: px_data}`, or "
            "write `output: none` to run without checking any pixel");
}

DesignCamera read_camera(const std::string& name, const Yaml& node) {
  DesignCamera camera{name};
  for (const Yaml::Entry& entry : node.require("pins").entries()) {
    PinMapping mapping = read_pin_mapping(entry);
    if (camera.find(mapping.pin) != nullptr) {
      entry.key.fail("the pin " + in_quotes(mapping.pin) +
                     " is mapped twice; to join it to several ports, list them: [a, b]");
    }
    camera.pins.push_back(std::move(mapping));
  }
  if (const auto output = node.find("output")) read_output(*output, camera);
  return camera;
}

// A port and the lowest bit of its slice.
std::set<std::pair<std::string, int>> ports_of(const PinMapping* mapping) {
  std::set<std::pair<std::string, int>> ports;
  if (mapping == nullptr) return ports;
  std::vector<std::optional<PortName>> names{mapping->in, mapping->out, mapping->enable};
  names.insert(names.end(), mapping->ports.begin(), mapping->ports.end());
  for (const std::optional<PortName>& name : names) {
    if (name) ports.emplace(name->name, name->slice ? name->slice->low : -1);
  }
  return ports;
}

std::vector<Yaml::Entry> entries_under(const Yaml& node, std::string_view key) {
  const auto found = node.find(key);
  return found ? found->entries() : std::vector<Yaml::Entry>{};
}

}  // namespace

const PinMapping* DesignCamera::find(std::string_view pin) const {
  const auto found = std::find_if(pins.begin(), pins.end(),
                                  [&](const PinMapping& mapping) { return mapping.pin == pin; });
  return found != pins.end() ? &*found : nullptr;
}

bool DesignCamera::shares(std::string_view pin, const DesignCamera& other) const {
  return find(pin) != nullptr && ports_of(find(pin)) == ports_of(other.find(pin));
}

std::vector<Yaml::Entry> camera_entries(const Yaml& node) {
  if (!node.is_map() || node.entries().empty() || node.entries().size() > kMaxCameras) {
    node.fail(
        fmt::format("`cameras` is a map of 1 to {} names, such as left and right", kMaxCameras));
  }
  std::set<std::string> seen;
  for (const Yaml::Entry& entry : node.entries()) {
    // It goes into the names of files and of a waveform's scopes.
    const std::string name = to_lower(entry.key.text());
    if (name.empty() || name.size() > 32 || name == "all" ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
      entry.key.fail(in_quotes(entry.key.text()) +
                     " cannot name a camera: use up to 32 letters, digits and _, but not 'all'");
    }
    if (!seen.insert(name).second) entry.key.fail("two cameras are called " + in_quotes(name));
  }
  return node.entries();
}

DesignFile read_design_file(const std::filesystem::path& path, const SourceLocation& named_at) {
  const std::string extension = to_lower(path.extension().string());
  if (extension == ".v" || extension == ".sv") {
    throw InputError({path.string()},
                     "this is Verilog, not a design file; `vsensor new-design` writes one for it");
  }
  return read_design_yaml(Yaml::load(path, named_at), path);
}

DesignFile read_design_yaml(const Yaml& root, const std::filesystem::path& path) {
  root.allow_keys({"top",           "sources",    "include_dirs", "library_dirs", "defines",
                   "parameters",    "substitute", "delays",       "clocks",       "resets",
                   "tie",           "pins",       "axi_lite",     "start",        "output",
                   "timing",        "timeout",    "limits",       "cameras",      "sensor",
                   "options",       "size",       "size_set_by",  "scene",        "frames",
                   "unconfirmed",   "reset_time", "memories",     "vhdl_check",   "i2c_devices",
                   "register_port", "arm"});
  DesignFile file;
  file.path = path;
  file.sources = read_design_sources(root);
  for (const auto& [key, value] : entries_under(root, "clocks")) {
    if (file.clocks.size() == kMaxClocks) key.fail("a design may have 32 clocks at most");
    file.clocks.push_back({port_of_key(key), value.frequency()});
  }
  for (const auto& [key, value] : entries_under(root, "resets")) {
    file.resets.push_back(port_of_key(key));
    file.resets.back().invert = value.choice({"low", "high", "0", "1"}) % 2 == 0;
  }
  for (const Yaml::Entry& entry : entries_under(root, "tie")) file.ties.push_back(read_tie(entry));
  if (const auto cameras = root.find("cameras")) {
    for (const char* key : {"pins", "output"}) {
      if (const auto own = root.find(key)) {
        own->fail(fmt::format("with `cameras`, each camera has its own `{}`", key));
      }
    }
    for (const auto& [name, node] : camera_entries(*cameras)) {
      file.cameras.push_back(read_camera(name.text(), node.allow_keys({"pins", "output"})));
    }
  } else {
    file.cameras.push_back(read_camera("", root));
  }
  if (const auto bus = root.find("axi_lite")) {
    bus->allow_keys({"clock", "prefix"});
    const Yaml prefix = bus->require("prefix");
    file.axi_lite = {read_port_name(bus->require("clock")), prefix.is_null() ? "" : prefix.text()};
  }
  if (const auto bus = root.find("register_port")) {
    if (file.axi_lite) bus->fail("a design file has either `axi_lite` or `register_port`");
    file.register_port = read_register_port(*bus);
  }
  if (const auto memories = root.find("memories")) file.memories = read_memories(*memories);
  if (const auto devices = root.find("i2c_devices")) {
    for (const Yaml& address : devices->items())
      file.i2c_devices.push_back(address.integer(0, 0x7F));
  }
  if (const auto start = root.find("start"))
    file.start = read_design_steps(*start, file.register_port);
  if (const auto arm = root.find("arm")) file.arm = read_design_steps(*arm, file.register_port);
  if (const auto timing = root.find("timing")) file.timing = read_pin_timing(*timing);
  if (const auto timeout = root.find("timeout")) file.timeout = timeout->duration();
  file.limits = root.find("limits");
  if (const auto time = root.find("reset_time")) file.reset_time = time->duration();
  file.defaults = read_run_defaults(root);
  if (const auto doubts = root.find("unconfirmed")) file.unconfirmed = doubts->items();
  return file;
}

}  // namespace vsensor
