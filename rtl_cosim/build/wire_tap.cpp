// The design file's `output`. The wrapper brings every kind of tap to one layout; see wiring.h.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "rtl_cosim/build/wiring_job.h"
#include "rtl_cosim/scoreboard/beat.h"
#include "rtl_cosim/scoreboard/reference_model.h"

namespace vsensor {
namespace {

void wire_tap_clock(CameraJob& camera, const OutputTap& output, Wiring::Tap& tap) {
  const WiringJob& job = camera.job;
  const std::string clock = job.read_clock(output.clock);
  tap.level = !output.falling_edge;
  if (job.wiring.ports.has(output.clock.name)) {
    const BitSource& source = job.wrapper.source_of(job.wiring.ports.find_one(output.clock));
    if (starts_with(source.net, "vs_clock") || ends_with(source.net, "_pixclk")) {
      tap.clock = source.net;
      tap.level = tap.level != (source.invert != output.clock.invert);
      return;
    }
  }
  camera.job.wrapper.add_output(camera.net("tap_clock"), 1, clock);
}

// An axi4s port needs only tvalid and tdata.
OutputTap with_axi_ports(const WiringJob& job, OutputTap output) {
  const SourceLocation where = output.valid->where;
  output.valid = job.require_bus_port(output.prefix, "tvalid", where);
  output.data = job.require_bus_port(output.prefix, "tdata", where);
  output.ready = output.ready_share < 1 ? job.require_bus_port(output.prefix, "tready", where)
                                        : job.find_bus_port(output.prefix, "tready", where);
  output.line_end = job.find_bus_port(output.prefix, "tlast", where);
  output.frame_start = job.find_bus_port(output.prefix, "tuser", where);
  if (output.frame_start) output.frame_start->slice = BitRange{0, 0};
  return output;
}

Wrapper::Signal read_tap_word(const WiringJob& job, const PortName& name) {
  Wrapper::Signal signal = job.wrapper.read(name);
  if (!job.wiring.ports.has(name.name) && !name.slice) {
    throw InputError(name.where, "a signal inside the design needs its bits, as in " +
                                     in_quotes(name.name + "[9:0]"));
  }
  return signal;
}

void refuse_undriven_tap_ports(const WiringJob& job, const OutputTap& output) {
  const PortTable& ports = job.wiring.ports;
  std::vector<std::optional<PortName>> names{
      output.valid,       output.data,       output.frame_start, output.line_end,
      output.frame_valid, output.line_valid, output.x,           output.y,
      output.address,     output.hsync,      output.vsync};
  names.insert(names.end(), output.channels.begin(), output.channels.end());
  for (const std::optional<PortName>& name : names) {
    if (name && ports.has(name->name) && ports.direction(*name) == DesignPort::Direction::input) {
      throw InputError(name->where, in_quotes(name->name) +
                                        " is an input of the design, so no pixels come out of it");
    }
  }
}

std::string tap_flags(const WiringJob& job, const OutputTap& output) {
  const auto bit = [&](const std::optional<PortName>& name, const char* what, const char* absent) {
    return name ? job.wrapper.read_bit(*name, what) : absent;
  };
  if (output.kind == OutputTap::Kind::video) return fmt::format("32'd{}", kTapValid);
  // A memory's write enable may have a bit for each byte.
  const std::string valid = output.kind == OutputTap::Kind::memory
                                ? "(|" + job.wrapper.read(*output.valid).expression + ")"
                                : bit(output.valid, "valid", "1'b1");
  return fmt::format(
      "{{24'b0, {} & {} & {}, {}, 1'b0, {}, 2'b0, {}, {}}}", valid,
      bit(output.frame_valid, "frame_valid", "1'b1"), bit(output.line_valid, "line_valid", "1'b1"),
      bit(output.line_valid, "line_valid", "1'b0"), bit(output.frame_valid, "frame_valid", "1'b0"),
      bit(output.line_end, "line_end", "1'b0"), bit(output.frame_start, "frame_start", "1'b0"));
}

std::string tap_position(CameraJob& camera, const OutputTap& output, TapFormat& format) {
  WiringJob& job = camera.job;
  if (output.kind == OutputTap::Kind::video) {
    static_assert(Beat::kHsync == 1 << 8 && Beat::kVsync == 1 << 9 && Beat::kDataEnable == 1 << 10);
    return fmt::format("{{21'b0, {}, {}, {}, 8'b0}}",
                       output.valid ? job.wrapper.read_bit(*output.valid, "de") : "1'b0",
                       job.wrapper.read_bit(*output.vsync, "vsync"),
                       job.wrapper.read_bit(*output.hsync, "hsync"));
  }
  if (output.address) {
    job.wrapper.add_line(fmt::format("wire [31:0] {} = ({} - 64'd{}) / {} * {};",
                                     camera.net("position"),
                                     read_tap_word(job, *output.address).expression, output.base,
                                     output.address_step, format.pixels_per_beat));
    return camera.net("position");
  }
  if (!output.x) return "32'b0";
  // In the counter's own width, as one that runs ahead wraps at the end of a full line.
  const auto counter = [&](const char* net, const PortName& name, int offset) {
    const Wrapper::Signal signal = read_tap_word(job, name);
    const int bits = std::min(signal.width, 16);
    job.wrapper.add_line(fmt::format("wire [{}:0] {} = {} - ({});", bits - 1, camera.net(net),
                                     signal.expression, offset));
    return TapFormat::Counter{bits, offset};
  };
  format.x_counter = counter("x", *output.x, output.x_offset);
  format.y_counter = counter("y", *output.y, output.y_offset);
  // Like an address, x counts words.
  return fmt::format("{{16'({}), 16'(32'({}) * {})}}", camera.net("y"), camera.net("x"),
                     format.pixels_per_beat);
}

// Returns how many bits of its share of the word a pixel takes.
int choose_pixel_format(const CameraJob& camera, TapFormat& format, const OutputTap& output,
                        int stride) {
  const int wired = camera.dout_bits.width();
  const int kept = output.bits != 0 ? output.bits : std::min(stride, wired);
  // A design knows its own port and not the sensor, so what it keeps is the top of the port.
  const int lost = kept < wired ? camera.dout_port_width - kept : 0;
  if (kept > stride || lost >= wired) {
    throw InputError(output.where,
                     fmt::format("cannot find a pixel in the output: it has {} bits for each and "
                                 "keeps the top {} of {}, of which DOUT fills the low {}",
                                 stride, kept, camera.dout_port_width, wired));
  }
  format.bits = wired - lost;
  format.dropped_bits = camera.dout_bits.low + lost;
  // Unless told otherwise, the bits above the pixel are checked too: they must be 0.
  return output.bits != 0 || output.align_high ? kept : std::min(stride, 16);
}

// Some bits of the output's word, which become one beat.
struct TapLane {
  int low = 0;
  int bits = 0;
};

// The word that the pixels are in. Several ports make one, the first at its top.
Wrapper::Signal read_tap_data(const WiringJob& job, const OutputTap& output,
                              std::vector<int>& channel_bits) {
  if (output.channels.empty()) {
    const std::vector<std::vector<int>> packed{{},        {},        {8, 8, 8}, {5, 6, 5},
                                               {4, 4, 4}, {3, 3, 2}, {8, 8}};
    channel_bits = packed[static_cast<std::size_t>(output.format)];
    return read_tap_word(job, *output.data);
  }
  if (output.pixels_per_beat > 1)
    throw InputError(
        output.where,
        "a port for each colour holds one pixel; for more, give one port and its `format`");
  std::vector<std::string> ports;
  int width = 0;
  for (const PortName& name : output.channels) {
    const Wrapper::Signal signal = read_tap_word(job, name);
    if (signal.width > 16) throw InputError(name.where, "a colour has 16 bits at most");
    ports.push_back(signal.expression);
    channel_bits.push_back(signal.width);
    width += signal.width;
  }
  return {"{" + join(ports, ", ") + "}", width};
}

// Each byte is a pixel of the sensor's. The word's top byte may be short.
std::vector<TapLane> joined_lanes(const CameraJob& camera, const OutputTap& output, int bits,
                                  TapFormat& format) {
  const int bytes = output.joined_bytes();
  if (camera.dout_port_width != 8 || (bits + 7) / 8 != bytes ||
      (bits % 8 != 0 && output.pixels_per_beat > 1)) {
    throw InputError(
        output.where,
        "an output in colour needs `compare: picture`, `geometry` or a `command`; `exact` is for "
        "a design that joins bytes from an 8-bit port of DOUT into one word");
  }
  format.bits = camera.dout_bits.width();
  format.dropped_bits = camera.dout_bits.low;
  format.short_byte = output.first_pixel_high ? 0 : bytes - 1;
  format.short_byte_bits = bits % 8;
  format.advice =
      " (`compare: exact` expects DOUT's bytes, joined; for a demosaic, set `compare: picture`)";
  std::vector<TapLane> lanes;
  for (int low = 0; low < bits; low += 8) lanes.push_back({low, std::min(bits - low, 8)});
  if (output.first_pixel_high) std::reverse(lanes.begin(), lanes.end());
  return lanes;
}

// The lanes of one pixel, within its `stride` bits of the word.
std::vector<TapLane> pixel_lanes(const CameraJob& camera, const OutputTap& output,
                                 std::vector<int> channel_bits, int stride, TapFormat& format) {
  const bool exact = output.compare == Compare::exact;
  if (!output.has_colour()) {
    channel_bits = {exact              ? choose_pixel_format(camera, format, output, stride)
                    : output.bits != 0 ? output.bits
                                       : std::min(stride, 16)};
  }
  const int bits = std::accumulate(channel_bits.begin(), channel_bits.end(), 0);
  if (bits > stride) {
    throw InputError(
        output.where,
        fmt::format("a pixel needs {} bits, but the output has {} for each", bits, stride));
  }
  std::vector<TapLane> lanes;
  if (exact && output.has_colour()) {
    lanes = joined_lanes(camera, output, bits, format);
  } else {
    int low = bits;
    for (const int width : channel_bits) lanes.push_back({low -= width, width});
    // As AXI4-Stream video has it, luma is the low byte.
    if (output.format == OutputTap::Format::yuv422) std::swap(lanes[0], lanes[1]);
  }
  if (!exact) {
    format.bits = camera.part.array.bits;
    format.channels = static_cast<int>(channel_bits.size());
    std::copy(channel_bits.begin(), channel_bits.end(), format.channel_bits.begin());
  }
  for (TapLane& lane : lanes) lane.low += output.align_high ? stride - bits : 0;
  return lanes;
}

std::string with_bytes_swapped(CameraJob& camera, const OutputTap& output,
                               const Wrapper::Signal& data) {
  if (data.width % 8 != 0 || !output.channels.empty())
    throw InputError(output.where, "swap_bytes needs one data port of whole bytes");
  const std::string word = camera.net("word");
  camera.job.wrapper.add_line(
      fmt::format("wire [{}:0] {} = {};", data.width - 1, word, data.expression));
  std::vector<std::string> bytes;
  for (int low = 0; low < data.width; low += 8)
    bytes.push_back(fmt::format("{}[{}:{}]", word, low + 7, low));
  return "{" + join(bytes, ", ") + "}";
}

// The mask of kept lanes, and then the lanes, in the order of a concatenation.
std::string tap_pixels(CameraJob& camera, const OutputTap& output, Wiring::Tap& tap) {
  WiringJob& job = camera.job;
  std::vector<int> channel_bits;
  const Wrapper::Signal data = read_tap_data(job, output, channel_bits);
  const int count = output.pixels_per_beat;
  const int stride = output.pixel_stride != 0 ? output.pixel_stride : data.width / count;
  if (stride == 0 || stride * count > data.width) {
    throw InputError(output.where,
                     fmt::format("{} pixels do not fit in the {} bits of {}", count, data.width,
                                 output.data ? in_quotes(output.data->name) : "the colours"));
  }
  job.wrapper.add_line(
      fmt::format("wire [{}:0] {} = {};", data.width - 1, camera.net("data"),
                  output.swap_bytes ? with_bytes_swapped(camera, output, data) : data.expression));
  const std::vector<TapLane> lanes = pixel_lanes(camera, output, channel_bits, stride, tap.format);
  tap.pixels = count * static_cast<int>(lanes.size());
  tap.format.pixels_per_beat = tap.pixels / tap.format.channels;
  if (tap.pixels > kMaxTapLanes) {
    throw InputError(output.where, fmt::format("a word holds at most {} pixels in colour",
                                               kMaxTapLanes / lanes.size()));
  }
  std::optional<PortName> keep;
  if (output.kind == OutputTap::Kind::axi4s && output.channels.empty()) {
    keep = job.find_bus_port(output.prefix, "tkeep", output.where);
  }
  if (keep) {
    job.wrapper.add_line(fmt::format("wire [{}:0] {} = {};", (data.width - 1) / 8,
                                     camera.net("keep"), job.wrapper.read(*keep).expression));
  }
  std::vector<std::string> pixels;
  std::vector<std::string> kept;
  if (tap.pixels % 2 != 0) pixels.emplace_back("16'b0");
  for (int pixel = count - 1; pixel >= 0; --pixel) {
    const int share = (output.first_pixel_high ? count - 1 - pixel : pixel) * stride;
    for (auto lane = lanes.rbegin(); lane != lanes.rend(); ++lane) {
      const int low = share + lane->low;
      const int byte = (share + lanes[0].low) / 8;
      pixels.push_back(
          fmt::format("16'({}[{}:{}])", camera.net("data"), low + lane->bits - 1, low));
      kept.push_back(keep ? fmt::format("{}[{}]", camera.net("keep"),
                                        output.swap_bytes ? data.width / 8 - 1 - byte : byte)
                          : "1'b1");
    }
  }
  return fmt::format("{}, 32'({{{}}})", join(pixels, ", "), join(kept, ", "));
}

}  // namespace

void wire_tap(CameraJob& camera) {
  WiringJob& job = camera.job;
  OutputTap output = *job.file.cameras[camera.index].output;
  if (output.kind == OutputTap::Kind::axi4s) output = with_axi_ports(job, output);
  if (output.in) output = with_memory_ports(camera, output);
  refuse_undriven_tap_ports(job, output);
  Wiring::Tap tap;
  tap.has_ready = output.ready.has_value();
  TapFormat& format = tap.format;
  format.zero_reserved = (camera.wired.connection.takes & kPinLanes) != 0;
  format.frame_starts = output.frame_start || output.frame_valid;
  format.line_starts = output.line_valid.has_value();
  format.line_ends = output.line_end || output.kind == OutputTap::Kind::video;
  format.has_x = output.x.has_value();
  format.has_y = output.y.has_value();
  format.addressed = output.kind == OutputTap::Kind::memory;
  format.line_stride = output.line_stride * output.joined_bytes();
  format.video = output.kind == OutputTap::Kind::video;
  format.has_de = format.video && output.valid;
  format.compare = output.compare;
  format.mosaic = output.format == OutputTap::Format::raw;
  format.size = output.size;
  format.orientation = output.orientation;
  format.model = output.model;
  if (output.compare == Compare::model && !format.model) {
    format.model = command_model(output.command, job.file.path.parent_path(), output.has_colour(),
                                 output.command_where);
  }
  format.latency_frames = output.latency_frames;
  format.window = output.window;
  format.timeout = job.file.timeout;
  wire_tap_clock(camera, output, tap);
  job.wrapper.add_input(camera.net("ready"));
  if (output.ready) job.wrapper.drive_bit(*output.ready, {camera.net("ready")}, "ready");
  const std::string pixels = tap_pixels(camera, output, tap);
  const std::string position = tap_position(camera, output, format);
  job.wrapper.add_output(camera.net("tap"), 32 * (kTapHeaderWords + (tap.pixels + 1) / 2),
                         fmt::format("{{{}, {}, {}}}", pixels, position, tap_flags(job, output)));
  camera.wired.tap = tap;
}

}  // namespace vsensor
