#pragma once

#include <optional>

#include "rtl_cosim/build/generated_code.h"
#include "rtl_cosim/build/input_logic.h"
#include "rtl_cosim/runtime/clock_run.h"

namespace vsensor {

// What runtime/clock_loop.h changes and watches in a design.
struct LoopSources {
  std::vector<InputLogic::Names> variables{abi::kFirstClockSource};  // By abi::Source.
  std::map<std::string_view, std::uint32_t> clock_outputs;           // With their bits.
  std::vector<std::string_view> ports;                               // All of the wrapper's.
  std::string macros;                                                // That list them for the loop.
};

bool is_memory_output(std::string_view port);

// None if there are too many, or a PLL's output is not a member of the model's root.
std::optional<LoopSources> find_loop_sources(const GeneratedCode& code,
                                             const std::vector<std::string>& ports);

}  // namespace vsensor
