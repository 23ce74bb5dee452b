#include "rtl_cosim/build/ports.h"

#include <fmt/core.h>

#include <sstream>

#include "base/text.h"
#include "rtl_cosim/build/verilog_text.h"

namespace vsensor {
namespace {

bool mentions(const ProcessResult& result, std::string_view text) {
  return result.err.find(text) != std::string::npos;
}

std::string probe_for(const DesignSources& sources) {
  std::string probe = fmt::format("module {};\n", kWrapperModule);
  for (std::size_t top = 0; top < sources.tops.size(); ++top) {
    probe += "  " + instance_heading(sources, top) + "();\n";
  }
  return probe + "endmodule\n";
}

// A line of options, then a line for each port.
DesignCache::Result outline_as_text(const Verilator& verilator,
                                    const std::filesystem::path& scratch) {
  const auto [outline, netlist] = elaborate_design(verilator, scratch);
  std::string text = join(outline.options, " ") + "\n";
  for (const DesignPort& port : outline.ports) {
    text += fmt::format("{} {} {} {} {} {}\n", port.top, port.name,
                        static_cast<int>(port.direction), port.width, port.left, port.right);
  }
  return {text, verilator.inputs(netlist.files()), {}};
}

}  // namespace

Elaboration elaborate_design(const Verilator& verilator, const std::filesystem::path& scratch) {
  const std::string probe = probe_for(verilator.sources());
  const std::optional<bool> honour_delays = verilator.sources().honour_delays;
  std::vector<std::string> options = {honour_delays.value_or(false) ? "--timing" : "--no-timing"};
  const auto run = [&] { return verilator.write_netlist(scratch, probe, options); };
  ProcessResult result = run();
  if (result.status != 0 && mentions(result, "syntax error")) {
    // Old Verilog may have names that SystemVerilog has since taken, such as `bit` and `do`.
    options.emplace_back("+1364-2005ext+v");
    ProcessResult as_verilog = run();
    if (mentions(as_verilog, "syntax error")) verilator.explain(result, probe);
    result = std::move(as_verilog);
  }
  if (!honour_delays && (mentions(result, "-STMTDLY") || mentions(result, "-NOTIMING"))) {
    options[0] = "--timing";
    if (result.status != 0) result = run();
  }
  if (result.status != 0) verilator.explain(result, probe);
  Netlist netlist = Verilator::read_netlist(scratch);
  std::vector<DesignPort> ports = netlist.ports(verilator.sources().tops);
  return {{std::move(ports), options}, std::move(netlist)};
}

DesignOutline outline_design(const Verilator& verilator, const DesignCache& cache) {
  const DesignSources& sources = verilator.sources();
  const std::string key =
      fmt::format("outline 2\n{}\n{}\n{}", probe_for(sources), verilator.cache_key(),
                  sources.honour_delays ? int{*sources.honour_delays} : -1);
  std::istringstream text(cache.remember(key, [&](const std::filesystem::path& scratch) {
    return outline_as_text(verilator, scratch);
  }));

  DesignOutline outline;
  std::string options;
  std::getline(text, options);
  for (const std::string_view option : split(options, ' ')) outline.options.emplace_back(option);
  DesignPort port;
  for (int direction = 0;
       text >> port.top >> port.name >> direction >> port.width >> port.left >> port.right;) {
    port.direction = static_cast<DesignPort::Direction>(direction);
    outline.ports.push_back(port);
  }
  return outline;
}

}  // namespace vsensor
