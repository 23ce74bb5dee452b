#include <fmt/core.h>

#include <set>

#include "base/text.h"
#include "bindings/generator/generator.h"

namespace vsensor::generator {
namespace {

static_assert(kMaxOutputs == 5 && SerialPair::kClock == 4,
              "vsensor_core.v and vsensor_part.v.in have five signals and five lanes");

struct Port {
  std::string type;
  std::string name;
};

std::vector<Port> ports_of(const Part& part) {
  std::vector<Port> ports{{"input wire", "extclk"}, {"input wire", "reset_bar"}};
  for (const std::string& pin : own_inputs(part)) ports.push_back({"input wire", pin});
  ports.insert(ports.end(), {{"input wire", "sclk"},
                             {"inout wire", "sdata"},
                             {"output wire", "pixclk"},
                             {"output wire", "frame_valid"},
                             {"output wire", "line_valid"},
                             {fmt::format("output wire [{}:0]", part.array.bits - 1), "dout"}});
  for (const std::string& pin : own_outputs(part)) ports.push_back({"output wire", pin});
  return ports;
}

std::string assignments_of(const Part& part) {
  std::string text;
  for (std::size_t i = 0; i < part.outputs.size(); ++i) {
    text += fmt::format("  assign {0} = signals_floating[{1}] ? 1'bz : signals[{1}];\n",
                        part.outputs[i].name, i);
  }
  for (const SerialPair& pair : pairs_in_port_order(part)) {
    text += fmt::format("  assign {0} = lanes_p[{2}], {1} = lanes_n[{2}];\n", pair.positive,
                        pair.negative, pair.lane);
  }
  return text;
}

Output::Fields module_fields(const Part& part, const std::string& name) {
  std::vector<std::string> ports;
  for (const Port& port : ports_of(part)) ports.push_back("    " + port.type + " " + port.name);
  std::string pulls;
  std::vector<std::string> inputs;
  for (const InputPin& pin : part.inputs) {
    pulls += fmt::format("  pull{} ({});\n", pin.rest ? "up" : "down", pin.name);
    inputs.emplace(inputs.begin(), pin.name);
  }
  return {{"NAME", name},
          {"TITLE", to_upper(name)},
          {"EDGE", capture_edge(part)},
          {"BITS", std::to_string(part.array.bits)},
          {"PORTS", join(ports, ",\n")},
          {"PULLS", pulls},
          {"ASSIGNMENTS", assignments_of(part)},
          {"INPUT_COUNT", std::to_string(inputs.size())},
          {"INPUTS", join(inputs, ", ")}};
}

}  // namespace

void write_verilog_modules(const Output& output) {
  std::set<std::string> waivers;
  for (const Part* part : all_parts()) {
    for (const std::string& name : names_of(*part)) {
      output.write(fmt::format("share/vsensor/verilog/vsensor_{}.v", name), "vsensor_part.v.in",
                   module_fields(*part, name));
    }
    for (const Port& port : ports_of(*part)) {
      waivers.insert(fmt::format(
          R"(lint_off -rule PINMISSING -file "*" -match "*missing pin: '{}'*")", port.name));
    }
  }
  output.write("share/vsensor/verilog/open_pins.vlt", "open_pins.vlt.in",
               {{"WAIVERS", join({waivers.begin(), waivers.end()}, "\n")}});
}

}  // namespace vsensor::generator
