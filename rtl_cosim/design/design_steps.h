#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/time.h"
#include "base/yaml/yaml.h"
#include "rtl_cosim/design/port_name.h"

namespace vsensor {

// Something done to the design's inputs. Steps run one after another.
struct DesignStep {
  enum class Kind { port, wait, axi_write };

  Kind kind = Kind::port;
  std::string port;
  std::uint64_t address = 0;
  std::uint64_t value = 0;
  Time duration = 0;
  SourceLocation where;
  // An axi_write is a handshake with the wrapper. With this set it writes nothing, and ends just
  // after the register port's next clock edge; during a write, after the one that acknowledges it.
  bool awaits_clock = false;
};

// A plain bus to the design's registers, such as Avalon-MM or Wishbone.
struct RegisterPort {
  PortName clock;
  std::optional<PortName> address;
  std::optional<PortName> data;
  std::vector<PortName> write;  // All are active during a write.
  std::optional<PortName> ack;
};

// These throw InputError.
RegisterPort read_register_port(const Yaml& node);
// The value of a step: {start: 1} for `port`, [address, value] for a write, and for `each_clock` a
// list of values for each input.
std::vector<DesignStep> read_port_step(const Yaml& node);
DesignStep read_axi_write_step(const Yaml& node);
std::vector<DesignStep> read_register_write_step(const Yaml& node,
                                                 const std::optional<RegisterPort>& bus);
std::vector<DesignStep> read_each_clock_step(const Yaml& node,
                                             const std::optional<RegisterPort>& bus);
// A design file's `start` or `arm`.
std::vector<DesignStep> read_design_steps(const Yaml& list, const std::optional<RegisterPort>& bus);

}  // namespace vsensor
