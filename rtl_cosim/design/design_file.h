#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/yaml/yaml.h"
#include "pixelpipe/pixel_array.h"
#include "rtl_cosim/design/compare.h"
#include "rtl_cosim/design/design_steps.h"
#include "rtl_cosim/design/memory_spec.h"
#include "rtl_cosim/design/pin_timing.h"
#include "rtl_cosim/design/run_defaults.h"

namespace vsensor {

class ReferenceModel;

// One entry of `pins`.
struct PinMapping {
  std::string pin;  // In the waveform's spelling.
  // For dout, the pieces of one word, top bits first; for other pins, ports that are all joined.
  std::vector<PortName> ports;
  std::optional<BitRange> bits;  // The bits of DOUT that are wired.
  std::optional<bool> constant;  // A strap on a sensor input.
  // An open-drain line in pieces. The design drives `out` while `enable` is high.
  std::optional<PortName> in;
  std::optional<PortName> out;
  std::optional<PortName> enable;
  SourceLocation where;
  bool serial = false;  // The pin is one of a part's serial pairs.
};

// Where pixels come out. The tap itself applies the packing, the offsets and the addressing, so a
// Beat is always one pixel.
struct OutputTap {
  enum class Kind { stream, axi4s, memory, video };
  enum class Format { raw, grey, rgb888, rgb565, rgb444, rgb332, yuv422 };

  Kind kind = Kind::stream;
  PortName clock;
  bool falling_edge = false;
  // For axi4s these are tvalid, tdata, tuser, tlast and tready; for memory `valid` is `write`.
  std::optional<PortName> valid;
  std::optional<PortName> data;
  std::optional<PortName> frame_start;
  std::optional<PortName> line_end;
  std::optional<PortName> ready;
  std::optional<PortName> frame_valid;
  std::optional<PortName> line_valid;
  std::optional<PortName> x;
  std::optional<PortName> y;
  std::optional<PortName> address;
  std::optional<FrameBuffer> in;  // In place of `clock`, `valid` and `address`.
  // Of a display, which may have `valid` too: its de.
  std::optional<PortName> hsync;
  std::optional<PortName> vsync;
  std::vector<PortName> channels;  // In place of `data`: red, green and blue; or luma and chroma.
  std::string prefix;
  double ready_share = 1;

  int pixels_per_beat = 1;
  bool first_pixel_high = false;  // The first pixel of a packed word is in its top bits.
  int pixel_stride = 0;           // Bits from one packed pixel to the next; 0: an even share.
  int bits = 0;                   // The design keeps this many top bits; see TapFormat.
  bool align_high = false;        // The pixel sits in the top bits of its share of the word.
  bool swap_bytes = false;        // The word is read with its bytes in reverse order.
  int x_offset = 0;               // What x and y read with a frame's first pixel.
  int y_offset = 0;
  std::uint64_t base = 0;      // The address of a frame's first pixel.
  int address_step = 1;        // From one word to the next.
  int line_stride = 0;         // Pixels from one line to the next in memory; 0: the frame's width.
  int latency_frames = 0;      // A frame may come out this many frames late.
  int skip_frames = 0;         // Frames that it ignores after its reset.
  std::optional<Rect> window;  // The part of the sensor's frame that it keeps.

  Format format = Format::raw;
  Compare compare = Compare::exact;
  Orientation orientation = Orientation::upright;
  std::vector<std::string> command;  // The reference model.
  SourceLocation command_where;
  std::shared_ptr<ReferenceModel> model;  // In place of `command`, from the C API.
  std::optional<FrameSize> size;          // Of the design's picture.
  SourceLocation where;

  bool has_colour() const { return !channels.empty() || format > Format::grey; }
  // An exact output in colour is made for a sensor that sends a pixel as several bytes, and joins
  // this many of DOUT's. Otherwise 1.
  int joined_bytes() const {
    if (compare != Compare::exact || !has_colour() || format == Format::rgb332) return 1;
    return format == Format::rgb888 ? 3 : 2;
  }
  // Data that changes from frame to frame, or is no picture, cannot be judged.
  bool needs_still_picture() const { return compare == Compare::picture || kind == Kind::video; }
  bool needs_equal_frames() const {
    return kind == Kind::video && (compare == Compare::exact || compare == Compare::model);
  }
};

namespace vhdl {
class Translation;
}

bool is_vhdl(const std::filesystem::path& file);

// What Verilator is given.
struct DesignSources {
  struct Setting {
    std::string name;
    std::string value;
    SourceLocation where;
  };

  std::vector<std::string> tops;
  std::vector<std::filesystem::path> files;  // In order, with file lists expanded.
  // For those of `files` that are VHDL and whose library is named.
  std::map<std::filesystem::path, std::string> vhdl_libraries;
  std::vector<std::filesystem::path> library_files;
  std::vector<std::filesystem::path> include_dirs;
  std::vector<std::filesystem::path> library_dirs;
  std::vector<Setting> defines;
  std::vector<Setting> parameters;
  // Whether #delays take time. By default they do if a statement waits, and not for `a <= #1 b`.
  std::optional<bool> honour_delays;
  // For how long of a run the VHDL is also simulated in GHDL, if the file says. 0: not at all.
  std::optional<Time> vhdl_check;
  std::shared_ptr<const vhdl::Translation> vhdl;  // Set by translate_vhdl().
  SourceLocation where;                           // Of `top`.

  // Adds a source, or all that a .f list names. Throws InputError.
  void add(const std::filesystem::path& file, const SourceLocation& named_at);
  // Builds with `replacement` in place of the source whose path ends in `name`. Throws InputError.
  void substitute(const std::filesystem::path& name, const std::filesystem::path& replacement,
                  const SourceLocation& named_at = {});
};

// What joins the design to one sensor.
struct DesignCamera {
  std::string name;  // Empty in a file without `cameras`.
  std::vector<PinMapping> pins;
  std::optional<OutputTap> output;
  bool output_is_none = false;  // The file says that no pixel is meant to be checked.

  const PinMapping* find(std::string_view pin) const;
  // Whether both have that pin on the same ports. With sdata, they are on one I2C bus.
  bool shares(std::string_view pin, const DesignCamera& other) const;
};

// A design file, checked as far as it can be without the Verilog. Plain data: edit a copy freely.
struct DesignFile {
  struct ClockInput {
    PortName port;
    Frequency frequency;
  };
  struct Tie {
    PortName port;
    std::uint64_t value = 0;
    bool negative = false;           // `value` is in two's complement.
    std::optional<PortName> source;  // An output of the design, in place of `value`.
  };
  struct AxiLite {
    PortName clock;
    std::string prefix;
  };

  std::filesystem::path path;
  DesignSources sources;
  std::vector<ClockInput> clocks;
  std::vector<PortName> resets;  // `invert` means active low.
  Time reset_time = 0;           // They are held for at least this long.
  std::vector<Tie> ties;
  std::vector<DesignCamera> cameras;  // At least one.
  std::optional<AxiLite> axi_lite;
  std::optional<RegisterPort> register_port;
  std::vector<MemorySpec> memories;
  std::vector<std::uint8_t> i2c_devices;  // Others on the sensor's bus, which only acknowledge.
  std::vector<DesignStep> start;          // Run whenever the resets are released.
  std::vector<DesignStep> arm;            // Run ahead of each frame that is captured.
  PinTiming timing;
  std::optional<Time> timeout;  // How long the design may take to start the sensor, or to drain.
  std::optional<Yaml> limits;   // For `stress`, which checks it.
  RunDefaults defaults;
  std::vector<Yaml> unconfirmed;  // Inferences of `check` that could as well be faults.
};

// What `new-design` writes for `output` when it finds none. Such a file is refused.
inline constexpr std::string_view kUndecidedOutput = "undecided";

// The entries of a design file's or a scenario's `cameras`. Throws InputError.
std::vector<Yaml::Entry> camera_entries(const Yaml& node);

// Throws InputError.
DesignFile read_design_file(const std::filesystem::path& path, const SourceLocation& named_at = {});
DesignFile read_design_yaml(const Yaml& root, const std::filesystem::path& path);

}  // namespace vsensor
