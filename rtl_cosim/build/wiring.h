#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/build/port_table.h"
#include "rtl_cosim/design/connection.h"
#include "rtl_cosim/scoreboard/tap_format.h"

namespace vsensor {

// The wrapper's name for one of a camera's nets: vs_dout for the first, vs1_dout for the next.
inline std::string camera_net(std::size_t camera, std::string_view name) {
  return (camera == 0 ? "vs_" : "vs" + std::to_string(camera) + "_").append(name);
}

inline std::string memory_net(std::size_t memory, std::string_view name) {
  return ("vs_memory" + std::to_string(memory) + "_").append(name);
}

// Bits of a camera's output vs_control: all that the design drives, besides its pixels and
// its clocks. Those are the outputs vs_extclk, vs_tap_clock and vs_memoryN_clock.
inline constexpr std::uint32_t kControlScl = 1;
inline constexpr std::uint32_t kControlSda = 2;
inline constexpr std::uint32_t kControlAxiDone = 16;
inline constexpr int kControlAxiResponseShift = 5;
inline constexpr int kControlInputsShift = 8;

// The wrapper's output vs_tap is 32-bit words: flags, a position, a bit for each pixel that is
// kept, and then the pixels in order, 16 bits each.
inline constexpr std::uint32_t kTapFrameStart = 1;
inline constexpr std::uint32_t kTapLineEnd = 2;
inline constexpr std::uint32_t kTapFrameValid = 16;
inline constexpr std::uint32_t kTapLineValid = 64;
inline constexpr std::uint32_t kTapValid = 128;
inline constexpr int kTapHeaderWords = 3;
inline constexpr int kMaxTapLanes = 32;

// How a design is joined to its sensors: the wrapper, and what is needed to drive it.
struct Wiring {
  // The wrapper's input vs_clockN.
  struct ClockInput {
    Frequency frequency;
    std::optional<std::size_t> extclk_of;  // The camera whose EXTCLK it is.
  };
  struct Setting {
    PortBits bits;  // Of the wrapper's input vs_inN, where N is the port's number.
    std::uint64_t value = 0;
    bool negative = false;
  };
  struct Tap {
    std::string clock;  // An input of the wrapper, or empty if the design makes it.
    bool level = true;  // That the clock takes at the sampling edge.
    int pixels = 1;     // In colour, each channel counts as one.
    bool has_ready = false;
    TapFormat format;
  };
  struct Camera {
    Connection connection;
    std::optional<Tap> tap;
  };
  // A camera's tap gets what is written to a memory, in units of a pixel or of a word.
  struct MemoryFeed {
    static constexpr int kMaxUnitBytes = 64;

    std::size_t camera = 0;
    std::size_t memory = 0;
    int unit_bytes = 0;
    bool high_first = false;  // The first unit of a word is in its top bits.
  };
  struct Remark {
    DiagnosticKind kind;
    std::string message;
    SourceLocation where;
  };

  // What a `port` step sets. Throws InputError.
  std::vector<Setting> settings_for(const DesignStep& step) const;

  PortTable ports;
  std::string wrapper;
  std::vector<std::string> wrapper_ports;
  std::vector<PortName> probes;  // Signals inside the design, which only Verilator can check.
  std::vector<DesignPort> pulled_up;
  std::vector<std::vector<bool>> settable;  // By port and bit: whether vs_inN drives it.
  std::vector<ClockInput> clocks;
  std::vector<Setting> resets;  // With their active levels.
  std::vector<Setting> ties;
  std::vector<Camera> cameras;
  std::vector<MemoryLayout> memories;
  std::vector<MemoryFeed> memory_feeds;
  int axi_address_bits = 0;  // 0 without an AXI4-Lite port.
  int axi_data_bits = 0;

  std::vector<Remark> remarks;
};

// Throws InputError.
Wiring wire_design(const DesignFile& file, const std::vector<const Part*>& parts,
                   std::vector<DesignPort> ports);

}  // namespace vsensor
