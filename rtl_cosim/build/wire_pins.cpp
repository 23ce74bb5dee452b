// The design file's `pins`.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "rtl_cosim/build/wiring_job.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {
namespace {

using Direction = DesignPort::Direction;

std::vector<std::string> pins_of(const Part& part) {
  std::vector<std::string> pins = {"pixclk", "frame_valid", "line_valid", "dout",
                                   "sclk",   "sdata",       "extclk"};
  for (const InputPin& input : part.inputs) {
    pins.emplace_back(input.name);
    if (!input.alias.empty()) pins.emplace_back(input.alias);
  }
  for (const OutputPin& output : part.outputs) pins.emplace_back(output.name);
  for (const SerialPair& pair : part.serial_pairs) {
    pins.emplace_back(pair.positive);
    pins.emplace_back(pair.negative);
  }
  return pins;
}

bool has_pin(const Part& part, const std::string& pin) {
  const std::vector<std::string> pins = pins_of(part);
  return std::count(pins.begin(), pins.end(), pin) != 0;
}

// A board with a STROBE input can still try a part that has none.
void skip_foreign_pin(CameraJob& camera, const PinMapping& mapping) {
  WiringJob& job = camera.job;
  const auto has_it = [&](const Part* part) { return has_pin(*part, mapping.pin); };
  const std::string lacks =
      fmt::format("the {} has no pin {}", to_upper(camera.part.name), in_quotes(mapping.pin));
  if (mapping.serial || std::none_of(all_parts().begin(), all_parts().end(), has_it)) {
    throw InputError(mapping.where, lacks + suggest(mapping.pin, pins_of(camera.part)));
  }
  for (const PortName& port : mapping.ports) {
    if (job.wiring.ports.direction(port) == Direction::input) {
      job.wrapper.drive_bit(port, {"1'b0"}, mapping.pin);
    }
  }
  job.wiring.remarks.push_back({kPinNotOnPart, lacks + ", so it is left open", mapping.where});
}

void wire_dout(CameraJob& camera, PinMapping mapping) {
  WiringJob& job = camera.job;
  const int sensor_bits = camera.part.array.bits;
  int width = 0;
  for (const PortName& port : mapping.ports) width += job.wiring.ports.find_one(port).width;
  PortName& only = mapping.ports.front();
  if (mapping.bits && mapping.bits->high >= sensor_bits && mapping.bits->width() < width &&
      mapping.ports.size() == 1 && !only.slice) {
    // These cannot be bits of DOUT, so they say where in a wider port it goes.
    only.slice = std::exchange(mapping.bits, std::nullopt);
    width = only.slice->width();
  }
  if (mapping.bits && (mapping.bits->high >= sensor_bits || mapping.bits->width() > width)) {
    throw InputError(
        mapping.where,
        fmt::format("cannot wire DOUT[{}:{}]: the {} has DOUT[{}:0], and {} has {} bits",
                    mapping.bits->high, mapping.bits->low, to_upper(camera.part.name),
                    sensor_bits - 1, in_quotes(only.name), width));
  }
  camera.dout_bits =
      mapping.bits.value_or(BitRange{sensor_bits - 1, std::max(0, sensor_bits - width)});
  camera.dout_port_width = mapping.bits ? mapping.bits->width() : width;
  if (!mapping.bits && width < sensor_bits) {
    job.wiring.remarks.push_back(
        {kDataWidth,
         fmt::format("{} has {} bits, so it gets DOUT[{}:{}]; `bits` chooses others",
                     in_quotes(only.name), width, sensor_bits - 1, camera.dout_bits.low),
         mapping.where});
  }
  // The bits above the part's are wired too, as they are 0: one build then serves all parts.
  const int highest = mapping.bits ? mapping.bits->high : 15;
  int bit = camera.dout_bits.low;
  for (auto port = mapping.ports.rbegin(); port != mapping.ports.rend(); ++port) {
    std::vector<BitSource> sources;
    for (int left = job.wiring.ports.find_one(*port).width; left > 0 && bit <= highest; --left) {
      sources.push_back({camera.net("dout"), bit++});
    }
    job.wrapper.drive(*port, sources, "dout");
  }
  camera.wired.connection.takes |= kPinDout;
}

// An open-drain line with a pull-up. `outside` is what the other devices do to it.
void wire_bus_line(CameraJob& camera, const PinMapping& mapping) {
  WiringJob& job = camera.job;
  const bool is_clock = mapping.pin == "sclk";
  const std::string outside = camera.net(is_clock ? "scl" : "sda");
  const auto& cameras = job.file.cameras;
  const auto is_shared = [&](std::string_view pin) {
    return std::any_of(cameras.begin(), cameras.begin() + camera.index,
                       [&](const auto& other) { return other.shares(pin, cameras[camera.index]); });
  };
  if (is_clock && is_shared("sdata") && !is_shared("sclk")) {
    throw InputError(mapping.where, "cameras that share sdata must share sclk too");
  }
  // The first camera of a bus stands for all. An SCLK that two buses share is driven back once.
  if (is_shared("sdata")) return;
  const bool drives_back = !is_shared(mapping.pin);
  std::vector<std::string> levels;
  std::vector<PortName> listeners;
  for (const PortName& port : mapping.ports) {
    const Direction direction = job.wiring.ports.direction(port);
    if (direction == Direction::input) {
      listeners.push_back(port);
      continue;
    }
    job.wrapper.pull(port, true);
    levels.push_back(job.wrapper.read_bit(port, mapping.pin));
    if (direction == Direction::inout && drives_back) {
      if (port.invert) throw InputError(port.where, "an inout I2C line cannot be inverted");
      job.wrapper.drive_bit(port, {"(" + outside + " ? 1'bz : 1'b0)"}, mapping.pin);
    }
  }
  const auto output = [&](const PortName& port) {
    if (job.wiring.ports.has(port.name) && job.wiring.ports.direction(port) == Direction::input) {
      throw InputError(port.where, in_quotes(port.name) + " is an input of the design; `in` is " +
                                       "the design's input, and `out` and `oe` are its outputs");
    }
    return job.wrapper.read_bit(port, mapping.pin);
  };
  if (mapping.out && job.wiring.ports.has(mapping.out->name)) job.wrapper.pull(*mapping.out, true);
  if (mapping.out || mapping.enable) {
    levels.push_back(fmt::format("({} | ~{})", mapping.out ? output(*mapping.out) : "1'b0",
                                 mapping.enable ? output(*mapping.enable) : "1'b1"));
  }
  if (mapping.in) listeners.push_back(*mapping.in);

  const std::string own = levels.empty() ? "1'b1" : join(levels, " & ");
  camera.set_control(is_clock ? kControlScl : kControlSda, "(" + own + ")");
  if (!drives_back) listeners.clear();
  for (const PortName& port : listeners) {
    job.wrapper.drive_bit(port, {fmt::format("({} & {})", outside, own)}, mapping.pin);
  }
  if (is_clock) camera.wired.connection.drives_scl = !levels.empty();
}

// The one port of `mapping` that the design drives, if any; the others follow it, or `otherwise`.
std::optional<std::string> wire_design_output(WiringJob& job, const PinMapping& mapping, bool rest,
                                              const std::function<BitSource()>& otherwise) {
  std::optional<std::string> level;
  std::vector<PortName> followers;
  for (const PortName& port : mapping.ports) {
    const Direction direction = job.wiring.ports.direction(port);
    if (direction == Direction::input) {
      followers.push_back(port);
      continue;
    }
    if (level) throw InputError(port.where, "two outputs of the design drive " + mapping.pin);
    job.wrapper.pull(port, rest);
    level = job.wrapper.read_bit(port, mapping.pin);
  }
  const BitSource source = level ? BitSource{*level} : otherwise();
  for (const PortName& port : followers) job.wrapper.drive_bit(port, source, mapping.pin);
  return level;
}

void wire_sensor_input(CameraJob& camera, const PinMapping& mapping) {
  WiringJob& job = camera.job;
  const int pin = camera.part.input_index(mapping.pin, mapping.where);
  const auto refuse = [&]() -> BitSource {
    throw InputError(mapping.where,
                     fmt::format("{} is an input of the sensor, and {} is an input of the design",
                                 mapping.pin, in_quotes(mapping.ports.front().name)));
  };
  camera.set_control(1U << (kControlInputsShift + pin),
                     mapping.constant
                         ? fmt::format("1'b{:d}", *mapping.constant)
                         : *wire_design_output(job, mapping, camera.part.inputs[pin].rest, refuse));
  camera.wired.connection.drives_inputs |= 1U << pin;
}

std::optional<BitSource> source_for_sensor_output(const CameraJob& camera, const std::string& pin) {
  const Part& part = camera.part;
  if (pin == "pixclk" || pin == "frame_valid" || pin == "line_valid")
    return BitSource{camera.net(pin)};
  if (const auto signal = part.find_output(pin)) return BitSource{camera.net("signals"), *signal};
  const SerialPair* pair = part.find_pair(pin);
  if (pair == nullptr) return std::nullopt;
  const std::string lane = pair->lane == SerialPair::kClock
                               ? camera.net("lane_clock")
                               : fmt::format("{}[{}]", camera.net("lane_data"), pair->lane);
  return BitSource{pin == pair->positive ? lane
                                         : fmt::format("({} & ~{})", camera.net("lanes_on"), lane)};
}

void wire_pin(CameraJob& camera, const PinMapping& mapping) {
  WiringJob& job = camera.job;
  const std::string& pin = mapping.pin;
  const auto source = source_for_sensor_output(camera, pin);
  const bool on_bus = pin == "sclk" || pin == "sdata";
  if (mapping.constant && (source || on_bus || pin == "dout" || pin == "extclk")) {
    throw InputError(mapping.where,
                     pin + " needs a port; only a sensor's plain inputs can be tied");
  }
  if (source) {
    for (const PortName& port : mapping.ports) job.wrapper.drive_bit(port, *source, pin);
    if (pin == "pixclk") camera.wired.connection.takes |= kPinPixclk;
    if (mapping.serial) camera.wired.connection.takes |= kPinLanes;
  } else if (pin == "dout") {
    wire_dout(camera, mapping);
  } else if (on_bus) {
    wire_bus_line(camera, mapping);
  } else if (pin == "extclk") {
    const auto made = wire_design_output(job, mapping, false, [&] {
      return job.add_clock({Frequency(), camera.index});
    });
    if (made) job.wrapper.add_output(camera.net("extclk"), 1, *made);
    camera.wired.connection.drives_extclk = made.has_value();
  } else {
    wire_sensor_input(camera, mapping);
  }
}

}  // namespace

void wire_pins(CameraJob& camera) {
  Wrapper& wrapper = camera.job.wrapper;
  for (const char* name :
       {"pixclk", "frame_valid", "line_valid", "scl", "sda", "lane_clock", "lanes_on"}) {
    wrapper.add_input(camera.net(name));
  }
  wrapper.add_input(camera.net("dout"), 16);
  wrapper.add_input(camera.net("signals"), 8);
  wrapper.add_input(camera.net("lane_data"), 4);
  camera.wired.connection.takes = kPinFrameValid | kPinLineValid | kPinSignals;
  camera.control.fill("1'b0");
  camera.set_control(kControlScl, "1'b1");
  camera.set_control(kControlSda, "1'b1");

  for (const PinMapping& mapping : camera.job.file.cameras[camera.index].pins) {
    if (has_pin(camera.part, mapping.pin)) {
      wire_pin(camera, mapping);
    } else {
      skip_foreign_pin(camera, mapping);
    }
  }
}

}  // namespace vsensor
