#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/guess/data_flow.h"
#include "rtl_cosim/guess/design_draft.h"
#include "rtl_cosim/guess/design_guess.h"
#include "rtl_cosim/guess/logic_trace.h"
#include "rtl_cosim/guess/spelling.h"

namespace vsensor {

// Something with a name that a design file can join or read: a port of a top; an alias, which is a
// net inside that is wired to bits of such ports; or, to read, any net inside.
struct GuessedPort : DesignPort {
  std::string yaml() const { return yaml_scalar(label); }
  // For one bit of a port, counted from the lowest.
  std::string label_of_bit(int bit) const;
  // Whether the level that its name means is a low one on the pin.
  bool negated() const { return spelling.negated() != bits.front().invert; }
  bool is_alias() const { return !pieces.empty(); }
  // For a line's reason.
  std::string found_by() const;

  Spelling spelling;
  std::string label;  // What the design file calls it; of an alias, its first piece.
  std::string net;
  std::vector<NetBit> bits;               // From the lowest; of an alias, those of the ports.
  std::vector<std::string> pieces;        // Of an alias: the ports' slices, top bits first.
  bool touched = true;                    // Some logic reads or drives it.
  bool registered = false;                // Of an alias: a flip-flop lies between.
  std::optional<DataFlow::Reach> pixels;  // If DOUT reaches it.
  std::string stem;                       // Its words ahead of those that it was picked for.
};

// What a port must be like to be picked.
struct PortQuery {
  enum class Way { in, out, any };  // An inout goes either way.
  // What must stand ahead of the ending: "cam_rst" has a stem that marks the sensor's signals,
  // "rst" has none, and "fifo_rst" has another. An alias that may have none needs the first.
  enum class Stem { any, sensor_or_none, sensor };

  Way way = Way::in;
  std::string_view endings;           // For Spelling::ends_in, the likeliest first.
  const GuessedPort* like = nullptr;  // Ports of its module and with its stem come first.
  int min_width = 1;
  int max_width = 1;
  Stem stem = Stem::any;
  bool pixels = false;  // DOUT must reach it.
  bool aliases = true;
  bool untouched = false;  // Even one that no logic touches will do.
};

// Ports to choose from, each once.
class PortPicker {
 public:
  GuessedPort* pick(const PortQuery& query);
  // The prefix of a port whose name ends so, in any letter case. With `pixels`, DOUT must reach it.
  std::optional<std::string> find_bus(DesignPort::Direction direction, const std::string& ending,
                                      bool pixels = false) const;
  // The port of that bus, which is then taken, or null.
  const GuessedPort* pick_of_bus(const std::string& prefix, std::string_view signal);
  bool is_free(const NetBit& bit) const { return taken_.count({bit.net, bit.bit}) == 0; }
  bool is_free(const GuessedPort& port) const;
  void take(const NetBit& bit) { taken_.emplace(bit.net, bit.bit); }
  void take(const GuessedPort& port);
  // Takes all that a copy of it has taken.
  void take_as(const PortPicker& copy) { taken_ = copy.taken_; }

  std::vector<GuessedPort> ports;

 private:
  std::set<std::pair<std::string, int>> taken_;
};

struct GuessedMemory {
  std::string name;
  bool byte_addresses = false;
  const GuessedPort* data = nullptr;  // That is written to it.
};

// What the stages of guessing share. Each takes the ports that it recognises.
struct Guesser : PortPicker {
  Guesser(const FlatDesign& flat, const Part* chosen_part);

  // The port of a top that is this net, or null.
  const GuessedPort* port_of(const std::string& net) const;
  // The clock that the flip-flops behind the net run on, as YAML, and whether on its rising edge.
  std::optional<std::pair<std::string, bool>> clock_behind(const std::string& net) const;

  const FlatDesign& design;
  const LogicTrace logic;
  const DataFlow flow;
  const Part* part = nullptr;

  const GuessedPort* pixclk = nullptr;
  const GuessedPort* dout = nullptr;
  const GuessedPort* sync = nullptr;  // FV or LV.
  const GuessedPort* sda = nullptr;
  const GuessedPort* own_clock = nullptr;
  std::vector<std::pair<std::string, long long>> generics;  // Of a VHDL top.
  std::vector<GuessedMemory> memories;
  std::vector<std::string> memory_nets;  // The ports that go to memory chips.
  DesignGuess guess;
  DesignDraft& draft = guess.draft;
};

// The tops' ports, and then the aliases, outer ones first.
std::vector<GuessedPort> ports_to_guess(const FlatDesign& design, const DataFlow& flow);
void guess_pins(Guesser& guesser);
void guess_memories(Guesser& guesser);
void guess_clocks_and_resets(Guesser& guesser, const std::vector<KnownClock>& known);
void guess_outputs(Guesser& guesser);
void guess_register_port(Guesser& guesser);
void guess_other_inputs(Guesser& guesser);

inline constexpr char kByName[] = "by its name";
inline constexpr char kFrameValidNames[] =
    "fv fval frame_valid fvalid frame_val frame_vld vact vsync v_sync vs";
inline constexpr char kLineValidNames[] =
    "lv lval line_valid lvalid line_val line_vld href hact active_video de hsync h_sync hs";
inline constexpr char kDoutNames[] =
    "dout pix_data pixel_data pxd pix_byte data d db din dat pixel pix pixels raw";

}  // namespace vsensor
