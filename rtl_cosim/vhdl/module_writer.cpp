#include "rtl_cosim/vhdl/module_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/vhdl/logic_writer.h"

namespace vsensor::vhdl {
namespace {

// A generic's bits, the most significant first, as a Verilog value.
std::string parameter_text(const std::string& type, const std::string& bits, bool as_words) {
  std::uint64_t number = 0;
  std::string text;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    number = number << 1 | (bits[i] == '1' ? 1 : 0);
    if (i % 8 != 7) continue;
    const auto c = static_cast<char>(number);
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '`';
    text += plain ? std::string(1, c) : fmt::format("\\{:03o}", number & 0xFF);
  }
  if (type == "pval.string") return '"' + text + '"';
  if (as_words) return number != 0 ? "\"TRUE\"" : "\"FALSE\"";
  if (type == "pval.integer") return std::to_string(static_cast<std::int32_t>(number));
  if (type != "pval.real") return literal_of({bits.rbegin(), bits.rend()});
  double real = 0;
  std::memcpy(&real, &number, sizeof real);
  return fmt::format("{:.17e}", real);
}

// As the VHDL numbers a vector's bits, if one bound is a plain number.
std::pair<int, int> bounds_of(const WorkLibrary& work, const Unit& unit, const Object& object,
                              int width) {
  const SourceFile& file = *unit.file;
  const Range range = object.constraint;
  const std::size_t middle = file.find(range.begin + 1, {"to", "downto"});
  const Type::Kind element = work.type_of(work.type_of(object.type, unit).base, unit).kind;
  if (middle + 1 >= range.end || (element != Type::Kind::logic && element != Type::Kind::bit)) {
    return {width - 1, 0};
  }
  const int span = file.word(middle) == "to" ? 1 - width : width - 1;
  if (const auto right = parse_integer(file.text({middle + 1, range.end - 1}))) {
    return {*right + span, *right};
  }
  if (const auto left = parse_integer(file.text({range.begin + 1, middle}))) {
    return {*left, *left - span};
  }
  return {width - 1, 0};
}

std::string declared_range(int left, int right) {
  return left == 0 && right == 0 ? "" : fmt::format("[{}:{}] ", left, right);
}

// The ports, instances and named signals of one module.
class ModuleWriter {
 public:
  ModuleWriter(CircuitWriter& parent, const Module& module, WrittenModule& result)
      : parent_(parent),
        circuit_(parent.circuit()),
        module_(module),
        entity_(circuit_.entity_of(module)),
        pins_(circuit_.pins(module)),
        logic_(circuit_, module),
        result_(result) {}

  void write(const std::set<std::string>& spellings) {
    declare_ports(spellings);
    for (const Gate& gate : module_.gates) {
      if (gate.is_instance() && &gate != &module_.self()) name_instance(gate);
    }
    logic_.find_floating_nets();
    logic_.write_loose_edges();
    logic_.write_shift_registers();
    for (std::size_t i = 0; i < pins_.size(); ++i) write_port(i);
    // The last joins the most drivers.
    for (auto gate = module_.gates.rbegin(); gate != module_.gates.rend(); ++gate) {
      if (gate->is({"resolver"})) write_shared_net(*gate);
    }
    for (const Gate& gate : module_.gates) {
      if (&gate == &module_.self() || gate.is({"inout", "iinout"}) || shared_.count(&gate) != 0)
        continue;
      gate.is_instance() ? write_instance(gate) : logic_.write(gate);
      if (gate.is({"signal", "isignal"})) write_name(gate);
    }
    result_.body = "/* verilator tracing_off */\n" + logic_.declarations() +
                   "/* verilator tracing_on */\n" + named_ + "/* verilator tracing_off */\n" +
                   logic_.statements();
    if (result_.black_box_bits > 0) {
      std::reverse(black_box_pins_.begin(), black_box_pins_.end());
      result_.body +=
          fmt::format("`ifdef {}\nwire {}{} = {{{}}};\n`endif\n", kRunMacro,
                      range_of(result_.black_box_bits), kPinsWire, join(black_box_pins_, ", "));
    }
  }

 private:
  Net net_of(const Circuit::Pin& pin) const {
    return (pin.is_input() ? module_.self().outputs : module_.self().inputs)[pin.index];
  }

  std::string unique(const std::string& wanted) {
    std::string name = wanted;
    for (int count = 2; !names_.insert(name).second; ++count)
      name = fmt::format("{}_{}", wanted, count);
    return name;
  }

  // "\lanes.%2.\pixel" is lanes_2_pixel. Empty for what the VHDL does not name.
  std::string name_of(const Gate& gate) {
    const SourceFile* file = circuit_.work().sources().staged_file(gate.file);
    std::vector<std::string> parts;
    const std::vector<std::string_view> pieces = split(gate.name, '.');
    if (pieces.back()[0] != '\\' || file == nullptr) return "";
    for (const std::string_view piece : pieces) {
      // A number at the front stands for a process without a label.
      if (piece[0] == '\\' || !parts.empty())
        parts.push_back(file->spelling(std::string(piece.substr(1))));
    }
    return unique(join(parts, "_"));
  }

  void declare_ports(const std::set<std::string>& spellings) {
    const WorkLibrary& work = circuit_.work();
    for (const Circuit::Pin& pin : pins_) {
      std::string name = entity_.file->spelling(pin.port->token);
      const int width = std::max(net_of(pin).width, 1);
      auto bounds = bounds_of(work, entity_, *pin.port, width);
      if (!pin.field.empty()) {
        const SourceFile* file = work.type_of(pin.port->type, entity_).declared_in;
        name += "_" + (file != nullptr ? file->spelling(pin.field) : pin.field);
      }
      const std::string& mode = pin.port->kind;
      result_.ports.push_back({unique(spelled(name, spellings)),
                               mode == "inout" ? mode : mode + "put", bounds.first, bounds.second});
    }
  }

  void name_instance(const Gate& gate) {
    const std::string label = labels_[&gate] = escaped(name_of(gate));
    const Module& inner = circuit_.module_of(gate);
    const std::vector<Circuit::Pin> pins = circuit_.pins(inner);
    for (std::size_t i = 0; i < pins.size(); ++i) {
      if (pins[i].is_input()) continue;
      const Net net = gate.outputs[pins[i].index];
      if (pins[i].port->kind == "inout") inouts_.insert(net.id);
      if (!inner.is_black_box() && parent_.write(inner).ports[i].may_float) {
        logic_.set_enable(net, label + "." + enable_wire(i));
      } else if (inouts_.count(net.id) != 0) {
        logic_.set_enable(net, "'0");
      }
    }
  }

  // Drives a net that Verilator resolves. An instance's inout is joined to it directly.
  void drive_pad(const Gate& place, const WrittenModule::Port& pad, Net driver) {
    std::vector<std::vector<std::string>> layers;
    for (int i = 0; i < driver.width; ++i) {
      std::size_t layer = 0;
      for (const Module::Bit& source : module_.sources({driver, i})) {
        if (module_.driver(source.net).is({"const_Z"})) continue;
        const int index = pad.right + (pad.left < pad.right ? -i : i);
        const std::string bit =
            escaped(pad.name) + (driver.width > 1 ? fmt::format("[{}]", index) : "");
        if (inouts_.count(source.net.id) != 0 &&
            homes_.emplace(std::pair(source.net.id, source.index), bit).second) {
          continue;
        }
        if (layer == layers.size()) layers.emplace_back(driver.width, "1'bz");
        const bool floats = logic_.may_float(source.net) && inouts_.count(source.net.id) == 0;
        layers[layer++][driver.width - 1 - i] =
            floats ? fmt::format("({} ? {} : 1'bz)", logic_.bit(source, true), logic_.bit(source))
                   : logic_.bit(source);
      }
    }
    for (const std::vector<std::string>& layer : layers) {
      logic_.add(place, fmt::format("assign {} = {{{}}};", escaped(pad.name), join(layer, ", ")));
    }
  }

  void write_port(std::size_t index) {
    WrittenModule::Port& port = result_.ports[index];
    const std::string name = escaped(port.name);
    Net net = net_of(pins_[index]);
    const Gate* place = net.id != 0 ? &module_.driver(net) : &module_.self();
    if (pins_[index].is_input()) {
      return logic_.add(*place, fmt::format("assign {} = {};", logic_.wire(net), name));
    }
    const bool pad = place->is({"inout", "iinout"}) && port.direction == "inout";
    if (pad) {
      logic_.add(*place, fmt::format("assign {} = {};", logic_.wire(place->outputs[0]), name));
      net = place->inputs[0];
    }
    port.may_float = pad || logic_.may_float(net);
    if (!port.may_float)
      return logic_.add(*place, fmt::format("assign {} = {};", name, logic_.value(net)));
    drive_pad(*place, port, net);
    logic_.add(*place, fmt::format("wire {}{} = {};", range_of(port.width()), enable_wire(index),
                                   logic_.enable(net)));
  }

  // A signal with several drivers, of which one is an inout that leads to no port.
  void write_shared_net(const Gate& gate) {
    const Net net = gate.outputs[0];
    bool homeless = false;
    for (int i = 0; i < net.width; ++i) {
      for (const Module::Bit& source : module_.sources({net, i})) {
        homeless |=
            inouts_.count(source.net.id) != 0 && homes_.count({source.net.id, source.index}) == 0;
      }
    }
    if (!homeless) return;
    shared_.insert(&gate);
    const WrittenModule::Port pad{fmt::format("_shared{}", net.id), "", net.width - 1};
    logic_.add(gate,
               fmt::format("wire {0}{1}; assign {2} = {1}; assign {3} = {4} | {5};",
                           range_of(net.width), pad.name, logic_.wire(net), logic_.enable(net),
                           logic_.enable(gate.inputs[0]), logic_.enable(gate.inputs[1])));
    drive_pad(gate, pad, net);
  }

  std::string inout_connection(const Gate& gate, Net net) {
    const std::string own = fmt::format("_pad{}", net.id);
    std::vector<std::string> bits;
    for (int i = net.width - 1; i >= 0; --i) {
      const auto home = homes_.find({net.id, i});
      bits.push_back(home != homes_.end() ? home->second : fmt::format("{}[{}]", own, i));
    }
    std::string joined = bits.size() == 1 ? bits[0] : "{" + join(bits, ", ") + "}";
    logic_.add(gate, fmt::format("wire [{}:0] {}; assign {} = {};", net.width - 1, own,
                                 logic_.wire(net), joined));
    return joined;
  }

  std::string parameters_of(const Gate& gate, const Module& inner) const {
    const BlackBox& box = circuit_.black_box(inner);
    std::vector<std::string> settings;
    for (const auto& [name, type] : inner.generics) {
      const VerilogModule::Item* item = box.verilog != nullptr ? box.verilog->find(name) : nullptr;
      if (item == nullptr && box.mapped.count(to_lower(name)) == 0) continue;
      const std::string& bits = circuit_.generic_bits(module_, gate, name);
      const bool as_words = item != nullptr && starts_with(item->value, "\"") && bits.size() == 1;
      settings.push_back(fmt::format(".{}({})", escaped(item != nullptr ? item->name : name),
                                     parameter_text(type, bits, as_words)));
    }
    return settings.empty() ? "" : "#(" + join(settings, ", ") + ") ";
  }

  void write_instance(const Gate& gate) {
    const Module& inner = circuit_.module_of(gate);
    const BlackBox* box = inner.is_black_box() ? &circuit_.black_box(inner) : nullptr;
    const WrittenModule* written = box != nullptr ? nullptr : &parent_.write(inner);
    const std::vector<Circuit::Pin> pins = circuit_.pins(inner);
    std::vector<std::string> connections;
    for (std::size_t i = 0; i < pins.size(); ++i) {
      const Circuit::Pin& pin = pins[i];
      const Net net = (pin.is_input() ? gate.inputs : gate.outputs)[pin.index];
      if (net.width == 0) continue;
      std::string name =
          written != nullptr ? written->ports[i].name : box->unit->file->spelling(pin.port->token);
      if (box != nullptr) {
        black_box_pins_.push_back(logic_.value(net));
        result_.black_box_bits += net.width;
        if (!pin.field.empty()) name += "_" + pin.field;
        const VerilogModule::Item* item =
            box->verilog != nullptr ? box->verilog->find(name) : nullptr;
        const bool made_up = box->unit->file->path().extension().empty();
        if ((item == nullptr || made_up) && box->mapped.count(pin.port->name) == 0) continue;
        if (item != nullptr) name = item->name;
      }
      const bool inout = pin.port->kind == "inout";
      connections.push_back(fmt::format(".{}({})", escaped(name),
                                        inout ? inout_connection(gate, net) : logic_.value(net)));
    }
    if (written != nullptr && written->black_box_bits > 0) {
      black_box_pins_.push_back(labels_[&gate] + "." + kPinsWire);
      result_.black_box_bits += written->black_box_bits;
    }
    logic_.add(gate,
               fmt::format("/* verilator tracing_on */ {}{}{}({}); /* verilator tracing_off */",
                           escaped(box != nullptr ? box->module : written->name),
                           box != nullptr ? parameters_of(gate, inner) : "", labels_[&gate],
                           join(connections, ", ")));
  }

  void write_name(const Gate& gate) {
    const Net net = gate.outputs[0];
    const std::string name = net.width == 0 || net.width > kMaxNamedWidth ? "" : name_of(gate);
    if (name.empty()) return;
    std::pair<int, int> bounds{net.width - 1, 0};
    if (const Unit* unit = circuit_.work().unit_at(gate.file, gate.line)) {
      for (const Object& object : unit->objects) {
        if (!ends_with(gate.name, "\\" + object.name) ||
            unit->file->token(object.token).line != gate.line)
          continue;
        bounds = bounds_of(circuit_.work(), *unit, object, net.width);
      }
    }
    named_ +=
        fmt::format("`line {} \"{}\" 0\nwire {}{} = {};\n", gate.line, gate.file,
                    declared_range(bounds.first, bounds.second), escaped(name), logic_.value(net));
  }

  CircuitWriter& parent_;
  const Circuit& circuit_;
  const Module& module_;
  const Unit& entity_;
  const std::vector<Circuit::Pin> pins_;
  LogicWriter logic_;
  WrittenModule& result_;
  std::set<std::string> names_;
  std::map<const Gate*, std::string> labels_;
  std::set<int> inouts_;                              // The nets of instances' inout ports.
  std::map<std::pair<int, int>, std::string> homes_;  // What each of their bits is joined to.
  std::set<const Gate*> shared_;
  std::vector<std::string> black_box_pins_;
  std::string named_;
};

}  // namespace

std::string enable_wire(std::size_t port) { return fmt::format("_enable{}", port); }

std::string escaped(const std::string& name) {
  std::string plain = name;
  std::replace_if(
      plain.begin(), plain.end(), [](char c) { return c <= ' ' || c > '~' || c == '`'; }, '_');
  return "\\" + plain + " ";
}

std::string port_declaration(const WrittenModule::Port& port) {
  return port.direction + " wire " + declared_range(port.left, port.right) + escaped(port.name);
}

std::string spelled(const std::string& name, const std::set<std::string>& spellings) {
  const auto same = [&](const std::string& other) { return to_lower(other) == to_lower(name); };
  const auto found = std::find_if(spellings.begin(), spellings.end(), same);
  return found == spellings.end() || spellings.count(name) != 0 ? name : *found;
}

const WrittenModule& CircuitWriter::write(const Module& module,
                                          const std::set<std::string>& spellings) {
  const auto [entry, first] = written_.try_emplace(&module);
  WrittenModule& result = entry->second;
  if (!first) return result;
  ModuleWriter(*this, module, result).write(spellings);
  if (&module == &circuit_.top()) return result;

  const Unit& entity = circuit_.entity_of(module);
  const std::string name = result.name = entity.file->spelling(entity.interface.token);
  for (int count = 2; !taken_.insert(to_lower(result.name)).second; ++count) {
    result.name = fmt::format("{}_{}", name, count);
  }
  text_ +=
      fmt::format("`line {} \"{}\" 0\nmodule {}({});\n{}/* verilator tracing_on */\nendmodule\n",
                  module.self().line, module.self().file, escaped(result.name),
                  join(strings_of(result.ports, port_declaration), ", "), result.body);
  return result;
}

}  // namespace vsensor::vhdl
