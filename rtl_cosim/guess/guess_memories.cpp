// The design file's `memories`.

#include <fmt/core.h>

#include <algorithm>

#include "rtl_cosim/build/memory_ports.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {

void guess_memories(Guesser& guesser) {
  std::vector<DesignPort> ports;
  for (const GuessedPort& port : guesser.ports) {
    if (!port.is_alias()) ports.push_back(port);
  }
  for (const MemoryProposal& memory : propose_memories(ports)) {
    // A board declares the pins of chips that it does not use, and may tie them off.
    const GuessedPort* clocked = nullptr;
    GuessedMemory guessed{memory.name, !info_of(memory.kind).is_chip};
    for (const std::size_t index : memory.ports) {
      const GuessedPort& port = guesser.ports[index];
      if (port.direction == DesignPort::Direction::input) continue;
      if (port.width >= 8 && port.spelling.ends_in("dq db d data wdata writedata dout io"))
        guessed.data = &port;
      if (port.width == 1 && !port.spelling.mentions("clk clock") && guesser.clock_behind(port.net))
        clocked = &port;
    }
    if (clocked == nullptr) continue;
    std::string entry =
        fmt::format("kind: {}, prefix: {}", info_of(memory.kind).name, yaml_scalar(memory.prefix));
    if (memory.needs_clock) {
      const auto [clock, rising] = guesser.clock_behind(clocked->net).value_or(std::pair("", true));
      entry += ", clock: " + (rising ? clock : yaml_inverse(clock));
    }
    for (const std::size_t index : memory.ports) {
      guesser.take(guesser.ports[index]);
      if (!guessed.byte_addresses) guesser.memory_nets.push_back(guesser.ports[index].net);
    }
    guesser.draft.memories.push_back(
        {yaml_scalar(memory.name), "{" + entry + "}", "by its ports' names"});
    guesser.memories.push_back(guessed);
  }
}

}  // namespace vsensor
