#include "rtl_cosim/build/wiring.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/build/wiring_job.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

std::string settable_net(std::size_t port) { return "vs_in" + std::to_string(port); }

void check_value_fits(const Wiring::Setting& setting, const PortName& name) {
  const int width = setting.bits.width;
  if (width >= 64) return;
  if (setting.negative ? (~setting.value >> (width - 1)) == 0 : (setting.value >> width) == 0)
    return;
  const std::string value = setting.negative
                                ? std::to_string(static_cast<std::int64_t>(setting.value))
                                : std::to_string(setting.value);
  throw InputError(name.where, fmt::format("{} is too wide for {}, which has {} bit{}", value,
                                           in_quotes(name.name), width, width == 1 ? "" : "s"));
}

// Gives those bits to vs_inN, so that `port` steps can change them.
void make_settable(WiringJob& job, const PortBits& bits, const SourceLocation& where,
                   const std::string& what) {
  const DesignPort& port = job.wiring.ports.all()[bits.port];
  std::vector<bool>& settable = job.wiring.settable[bits.port];
  if (settable.empty()) job.wrapper.add_input(settable_net(bits.port), port.width);
  settable.resize(port.width);
  std::vector<BitSource> sources;
  for (int bit = bits.offset; bit < bits.offset + bits.width; ++bit) {
    sources.push_back({settable_net(bits.port), bit});
    settable[bit] = true;
  }
  job.wrapper.drive(bits, sources, {job.wiring.ports.name_of(bits.port), {}, false, where}, what);
}

void wire_settings(WiringJob& job, const DesignFile::Tie& tie, const std::string& what,
                   std::vector<Wiring::Setting>& settings) {
  for (const PortBits& bits : job.wrapper.find_driven(tie.port, what)) {
    make_settable(job, bits, tie.port.where, what);
    settings.push_back({bits, tie.value, tie.negative});
    check_value_fits(settings.back(), tie.port);
  }
}

void wire_resets_and_ties(WiringJob& job) {
  for (const PortName& reset : job.file.resets) {
    job.wrapper.read_bit(reset, "a reset");
    wire_settings(job, {reset, !reset.invert}, "a reset", job.wiring.resets);
  }
  int joins = 0;
  for (const DesignFile::Tie& tie : job.file.ties) {
    if (!tie.source) {
      wire_settings(job, tie, "a tie", job.wiring.ties);
      continue;
    }
    const Wrapper::Signal from = job.wrapper.read(*tie.source);
    const std::string net = fmt::format("vs_join{}", joins++);
    job.wrapper.add_line(fmt::format("wire [{}:0] {} = {};", from.width - 1, net, from.expression));
    job.wrapper.drive(tie.port, Wrapper::Signal{net, from.width}, "a tie");
  }
}

void wire_loose_inputs(WiringJob& job) {
  const PortTable& ports = job.wiring.ports;
  std::vector<DesignStep> steps = job.file.start;
  steps.insert(steps.end(), job.file.arm.begin(), job.file.arm.end());
  const auto stepped = [&](std::size_t port) {
    return std::any_of(steps.begin(), steps.end(), [&](const DesignStep& step) {
      return step.port == ports.all()[port].name || step.port == ports.name_of(port);
    });
  };
  std::vector<std::string> loose;
  for (std::size_t port = 0; port < ports.all().size(); ++port) {
    if (ports.all()[port].direction != DesignPort::Direction::input) continue;
    const int width = ports.all()[port].width;
    int open_bits = 0;
    for (int bit = 0; bit < width; ++bit) {
      if (!job.wrapper.source_of({port, bit, 1}).net.empty()) continue;
      make_settable(job, {port, bit, 1}, {}, "");
      ++open_bits;
    }
    if (open_bits == width && !stepped(port)) loose.push_back(in_quotes(ports.name_of(port)));
  }
  if (loose.empty()) return;
  job.wiring.remarks.push_back(
      {kInputNotDriven,
       fmt::format("the design file does not name the input{} {}, so {} held at 0; `tie` gives a "
                   "level",
                   loose.size() == 1 ? "" : "s", join(loose, ", "),
                   loose.size() == 1 ? "it is" : "they are"),
       job.file.sources.where});
}

}  // namespace

BitSource WiringJob::add_clock(const Wiring::ClockInput& clock) {
  const std::string net = "vs_clock" + std::to_string(wiring.clocks.size());
  wiring.clocks.push_back(clock);
  wrapper.add_input(net);
  return {net};
}

std::string WiringJob::read_clock(const PortName& name) const {
  std::string clock = wrapper.read_bit(name, "a clock");
  if (wiring.ports.has(name.name) && wiring.ports.direction(name) == DesignPort::Direction::input) {
    const std::string& net = wrapper.source_of(wiring.ports.find_one(name)).net;
    if (net.empty() || starts_with(net, "vs_in")) {
      throw InputError(name.where, "nothing drives the clock " + in_quotes(name.name) +
                                       "; name it under clocks or pins");
    }
  }
  return clock;
}

std::optional<PortName> WiringJob::find_bus_port(const std::string& prefix,
                                                 const std::string& signal,
                                                 const SourceLocation& where) const {
  for (const std::string& name : {prefix + signal, prefix + to_upper(signal)}) {
    if (wiring.ports.has(name)) return PortName{name, std::nullopt, false, where};
  }
  return std::nullopt;
}

PortName WiringJob::require_bus_port(const std::string& prefix, const std::string& signal,
                                     const SourceLocation& where) const {
  PortName name = find_bus_port(prefix, signal, where)
                      .value_or(PortName{prefix + signal, std::nullopt, false, where});
  wiring.ports.find(name);
  return name;
}

std::vector<Wiring::Setting> Wiring::settings_for(const DesignStep& step) const {
  const PortName name = parse_port_name(step.port, step.where);
  std::vector<Setting> settings;
  for (const PortBits& bits : ports.find(name)) {
    const std::vector<bool>& free = settable[bits.port];
    const auto first = free.begin() + (free.empty() ? 0 : bits.offset);
    if (free.empty() || std::count(first, first + bits.width, false) != 0) continue;
    settings.push_back({bits, step.value, bits.width < 64 && (step.value >> 63) != 0});
    check_value_fits(settings.back(), name);
  }
  if (settings.empty()) {
    const bool output = ports.direction(name) != DesignPort::Direction::input;
    throw InputError(step.where, "a port step cannot set " + in_quotes(step.port) +
                                     (output ? ": it is not an input of the design"
                                             : ": the design file joins it to something else"));
  }
  return settings;
}

Wiring wire_design(const DesignFile& file, const std::vector<const Part*>& parts,
                   std::vector<DesignPort> ports) {
  Wiring wiring;
  wiring.settable.resize(ports.size());
  wiring.ports = PortTable(std::move(ports), file.sources.tops);
  WiringJob job{file, wiring, Wrapper(wiring.ports)};
  for (const auto& [port, frequency] : file.clocks) {
    job.wrapper.drive_bit(port, job.add_clock({frequency}), "a clock");
  }
  std::vector<CameraJob> cameras;
  cameras.reserve(parts.size());
  for (const Part* part : parts) cameras.push_back({job, cameras.size(), *part});
  for (CameraJob& camera : cameras) wire_pins(camera);
  wire_resets_and_ties(job);
  if (file.axi_lite) wire_axi_lite(cameras.front());
  if (file.register_port) wire_register_port(cameras.front(), *file.register_port);
  wire_memories(job);
  for (CameraJob& camera : cameras) {
    if (file.cameras[camera.index].output) wire_tap(camera);
    const std::vector<std::string> bits(camera.control.rbegin(), camera.control.rend());
    job.wrapper.add_output(camera.net("control"), 32, "{1'b0, " + join(bits, ", ") + "}");
    wiring.cameras.push_back(camera.wired);
  }
  wire_loose_inputs(job);
  for (const Yaml& doubt : file.unconfirmed) {
    wiring.remarks.push_back(
        {kUnconfirmed, doubt.text() + "; delete this line if that is intended", doubt.where()});
  }

  wiring.wrapper = job.wrapper.text(file.sources);
  wiring.wrapper_ports = job.wrapper.own_ports();
  wiring.probes = job.wrapper.probes();
  for (std::size_t port = 0; port < wiring.ports.all().size(); ++port) {
    if (job.wrapper.is_pulled_up(port)) wiring.pulled_up.push_back(wiring.ports.all()[port]);
  }
  return wiring;
}

}  // namespace vsensor
