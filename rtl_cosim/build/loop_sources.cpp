#include "rtl_cosim/build/loop_sources.h"

#include <fmt/core.h>

#include <utility>

#include "base/text.h"

namespace vsensor {

bool is_memory_output(std::string_view port) {
  return starts_with(port, "vs_memory") && ends_with(port, "_out");
}

std::optional<LoopSources> find_loop_sources(const GeneratedCode& code,
                                             const std::vector<std::string>& ports) {
  LoopSources sources;
  sources.ports.assign(ports.begin(), ports.end());
  sources.variables[abi::kPixclkSource] = {"vs_pixclk"};
  sources.variables[abi::kDoutSource] = {"vs_dout", "vs_lane_data"};
  sources.variables[abi::kReadySource] = {"vs_ready"};
  std::string clocks;
  std::string memories;
  std::size_t memory_count = 0;
  const auto add_clock = [&](std::string_view name) {
    clocks += fmt::format(" CLOCK({}, {})", sources.variables.size(), name);
    sources.variables.push_back({name});
  };
  for (const std::string& port : ports) {
    if (starts_with(port, "vs_clock")) add_clock(port);
    if (port == "vs_extclk") sources.clock_outputs[port] = abi::kExtclkOutput;
    if (port == "vs_tap_clock") sources.clock_outputs[port] = abi::kTapClockOutput;
    if (starts_with(port, "vs_memory") && ends_with(port, "_clock")) {
      // It comes before that memory's other ports.
      if (memory_count >= abi::kMaxLoopMemories) return std::nullopt;
      sources.clock_outputs[port] = abi::kFirstMemoryClockOutput << memory_count;
    } else if (is_memory_output(port)) {
      memories += fmt::format(" MEMORY({}, {})", memory_count++, port);
    } else if (starts_with(port, "vs_memory") || starts_with(port, "vs_feed_")) {
      sources.variables[abi::kMemorySource].insert(port);
    }
  }
  sources.macros = fmt::format("#define VSENSOR_OWN_CLOCKS(CLOCK){}\n", std::exchange(clocks, {}));
  constexpr std::string_view kCall = ".add_output(&";
  for (const std::string_view source : code.cold_sources) {
    for (std::size_t at = 0; (at = source.find(kCall, at)) != source.npos;) {
      at += kCall.size();
      const cpp::Tokens variable = cpp::tokens_of(source.substr(at, source.find(',', at) - at));
      if (variable.size() != 3 || variable[0] != "vlSelf") return std::nullopt;
      add_clock(variable[2]);
    }
  }
  sources.macros += fmt::format("#define VSENSOR_PLL_CLOCKS(CLOCK){}\n", clocks);
  sources.macros += fmt::format("#define VSENSOR_MEMORIES(MEMORY){}\n", memories);
  sources.macros += "#define VSENSOR_CLOCK_OUTPUTS(OUTPUT)";
  for (const auto& [port, bit] : sources.clock_outputs) {
    sources.macros += fmt::format(" OUTPUT({}U, {})", bit, port);
  }
  sources.macros += '\n';
  if (sources.variables.size() > abi::kMaxSources || memory_count > abi::kMaxLoopMemories)
    return std::nullopt;
  return sources;
}

}  // namespace vsensor
