#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/guess/logic_trace.h"
#include "rtl_cosim/guess/spelling.h"

namespace vsensor {

// A line of the design file. Without a value it is written as a comment, for the user to fill in.
struct GuessedLine {
  std::string key;
  std::string value;  // As YAML.
  std::string reason;
};
using GuessedSection = std::vector<GuessedLine>;

struct GuessedPort : DesignPort {
  std::string yaml(const std::string& suffix = "") const;
  std::string yaml_of_bit(int bit) const;  // Counted from the lowest.

  Spelling spelling;
  std::string label;  // With its module's name in front if another top has such a port.
  std::string net;    // For LogicTrace.
  std::string stem;   // Its words ahead of those that it was picked for.
  bool taken = false;
};

// What a port must be like to be picked.
struct PortQuery {
  enum class Way { in, out, any };  // An inout goes either way.
  // What must stand ahead of the ending: "cam_rst" has a stem that marks the sensor's signals,
  // "rst" has none, and "fifo_rst" has another.
  enum class Stem { any, sensor_or_none, sensor };

  Way way = Way::in;
  std::string_view endings;           // For Spelling::ends_in, the likeliest first.
  const GuessedPort* like = nullptr;  // Ports of its module and with its stem come first.
  int min_width = 1;
  int max_width = 1;
  Stem stem = Stem::any;
};

// What the stages of guessing share. Each takes the ports that it recognises.
struct Guesser {
  GuessedPort* pick(const PortQuery& query);
  // The prefix of a port whose name ends so, in any letter case.
  std::optional<std::string> find_bus(DesignPort::Direction direction,
                                      const std::string& ending) const;
  // The port of that bus, which is then taken, or null.
  const GuessedPort* pick_of_bus(const std::string& prefix, std::string_view signal);
  const GuessedPort* port_of(const std::string& net) const;
  // The clock that the flip-flops behind `port` run on, as YAML, and whether on its rising edge.
  std::optional<std::pair<std::string, bool>> clock_behind(const GuessedPort& port) const;

  const Netlist& netlist;
  const LogicTrace& logic;
  const std::vector<std::string>& tops;
  const Part* part = nullptr;
  std::vector<GuessedPort> ports;

  const GuessedPort* pixclk = nullptr;
  const GuessedPort* dout = nullptr;
  const GuessedPort* sync = nullptr;  // FV or LV.
  const GuessedPort* own_clock = nullptr;
  GuessedSection clocks, resets, ties, pins, axi_lite, output;
  std::vector<GuessedLine> start;
};

void guess_pins(Guesser& guesser);
void guess_clocks_and_resets(Guesser& guesser);
void guess_output(Guesser& guesser);
void guess_other_inputs(Guesser& guesser);

// A scalar that YAML reads back as this very text.
std::string yaml_scalar(std::string_view text);

inline constexpr char kByName[] = "by its name";
inline constexpr char kFrameValidNames[] = "fv fval frame_valid fvalid frame_val vact vsync vs";
inline constexpr char kLineValidNames[] =
    "lv lval line_valid lvalid line_val href hact active_video de hsync hs";

}  // namespace vsensor
