#include <limits>

#include "rtl_cosim/design/ready_pattern.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

constexpr int kMaxPixelsPerBeat = 32;

std::vector<std::string> keys_of(OutputTap::Kind kind) {
  std::vector<std::string> keys = {
      "kind",   "clock",   "edge",           "pixels_per_beat", "first_pixel", "pixel_stride",
      "bits",   "align",   "latency_frames", "skip_frames",     "window",      "data",
      "format", "compare", "size",           "orientation",     "swap_bytes"};
  const auto add = [&](std::initializer_list<const char*> more) {
    keys.insert(keys.end(), more.begin(), more.end());
  };
  if (kind == OutputTap::Kind::stream) {
    add({"valid", "frame_start", "line_end", "frame_valid", "line_valid", "x", "y", "x_offset",
         "y_offset", "ready"});
  } else if (kind == OutputTap::Kind::axi4s) {
    add({"prefix", "ready"});
  } else if (kind == OutputTap::Kind::video) {
    add({"hsync", "vsync", "de"});
  } else {
    add({"write", "address", "base", "address_step", "line_stride", "in", "buffer_size"});
  }
  return keys;
}

void read_tap_integer(const Yaml& node, std::string_view key, int min, int max, int& value) {
  if (const auto found = node.find(key)) value = static_cast<int>(found->integer(min, max));
}

void read_packing(const Yaml& node, OutputTap& tap) {
  read_tap_integer(node, "pixels_per_beat", 1, kMaxPixelsPerBeat, tap.pixels_per_beat);
  read_tap_integer(node, "pixel_stride", 1, 1024, tap.pixel_stride);
  read_tap_integer(node, "bits", 1, 16, tap.bits);
  if (const auto first = node.find("first_pixel")) {
    tap.first_pixel_high = first->choice({"low", "high"}) == 1;
  }
  if (const auto align = node.find("align")) tap.align_high = align->choice({"low", "high"}) == 1;
  if (const auto swap = node.find("swap_bytes")) tap.swap_bytes = swap->boolean();
}

void read_tap_data(const Yaml& node, OutputTap& tap) {
  const bool is_rgb = node.is_map() && (node.find("r") || node.find("g") || node.find("b"));
  if (!is_rgb && !(node.is_map() && (node.find("y") || node.find("c")))) {
    tap.data = read_port_name(node);
    return;
  }
  const std::vector<std::string> keys =
      is_rgb ? std::vector<std::string>{"r", "g", "b"} : std::vector<std::string>{"y", "c"};
  node.allow_keys(keys);
  for (const std::string& key : keys) tap.channels.push_back(read_port_name(node.require(key)));
}

void read_compare(const Yaml& node, OutputTap& tap) {
  if (!node.is_map()) {
    tap.compare = static_cast<Compare>(node.choice({"exact", "geometry", "picture"}));
    return;
  }
  const Yaml command = node.allow_keys({"command"}).require("command");
  if (!command.is_list() || command.items().empty()) {
    command.fail("`command` is a list of a program and its arguments, as in [python3, model.py]");
  }
  for (const Yaml& word : command.items()) tap.command.push_back(word.text());
  tap.command_where = command.where();
  tap.compare = Compare::model;
}

// After the ports.
void read_pixel_format(const Yaml& node, OutputTap& tap) {
  if (const auto compare = node.find("compare")) read_compare(*compare, tap);
  if (const auto format = node.find("format")) {
    tap.format = static_cast<OutputTap::Format>(
        format->choice({"raw", "grey", "rgb888", "rgb565", "rgb444", "rgb332", "yuv422"}));
    if (!tap.channels.empty())
      format->fail("`format` says how one port is packed, and `data` names several");
  }
  if (const auto size = node.find("size")) {
    tap.size = parse_frame_size(size->text(), size->where());
    if (tap.compare != Compare::geometry && tap.compare != Compare::picture) {
      size->fail("an output's `size` goes with `compare: geometry` or `compare: picture`");
    }
  }
  if (const auto orientation = node.find("orientation")) {
    tap.orientation = static_cast<Orientation>(orientation->choice(kOrientationNames));
    if (tap.compare != Compare::picture)
      orientation->fail("`orientation` goes with `compare: picture`");
  }
  if (!tap.has_colour()) return;
  if (const auto bits = node.find("bits"))
    bits->fail("`bits` is for raw or grey pixels; name the bits of each colour's port instead");
  if (tap.joined_bytes() == 1) return;
  if (!node.find("first_pixel")) tap.first_pixel_high = true;
}

Rect read_output_window(const Yaml& node) {
  node.allow_keys({"x", "y", "width", "height"});
  Rect window;
  read_tap_integer(node, "x", 0, 65535, window.column);
  read_tap_integer(node, "y", 0, 65535, window.row);
  window.width = static_cast<int>(node.require("width").integer(1, 65535));
  window.height = static_cast<int>(node.require("height").integer(1, 65535));
  return window;
}

void read_stream(const Yaml& node, OutputTap& tap) {
  const auto port = [&](std::string_view key) -> std::optional<PortName> {
    const auto found = node.find(key);
    return found ? std::optional(read_port_name(*found)) : std::nullopt;
  };
  read_tap_data(node.require("data"), tap);
  tap.line_valid = port("line_valid");
  tap.valid = tap.line_valid ? port("valid") : read_port_name(node.require("valid"));
  tap.frame_start = port("frame_start");
  tap.line_end = port("line_end");
  tap.frame_valid = port("frame_valid");
  tap.x = port("x");
  tap.y = port("y");
  if (tap.x.has_value() != tap.y.has_value()) node.fail("'x' and 'y' go together");
  for (const char* key : {"x_offset", "y_offset"}) {
    if (node.find(key) && !tap.x) node.require(key).fail("an offset needs the ports 'x' and 'y'");
  }
  read_tap_integer(node, "x_offset", -65535, 65535, tap.x_offset);
  read_tap_integer(node, "y_offset", -65535, 65535, tap.y_offset);
  if (const auto ready = node.find("ready")) {
    if (ready->is_scalar() && parse_port_value(ready->text().substr(0, 1))) {
      ready->fail("a stream's 'ready' names a port, as in {port: px_ready, share: 0.8}");
    }
    if (ready->is_map()) ready->allow_keys({"port", "share"});
    tap.ready = read_port_name(ready->is_map() ? ready->require("port") : *ready);
    if (const auto share = ready->is_map() ? ready->find("share") : std::nullopt) {
      tap.ready_share = share->real(kMinReadyShare, 1);
    }
  }
}

void read_axi4s(const Yaml& node, OutputTap& tap) {
  const Yaml prefix = node.require("prefix");
  if (!prefix.is_null()) tap.prefix = prefix.text();
  const auto port = [&](const char* name) {
    return PortName{tap.prefix + name, std::nullopt, false, prefix.where()};
  };
  tap.valid = port("tvalid");
  tap.data = port("tdata");
  if (const auto data = node.find("data")) {
    read_tap_data(*data, tap);
    if (tap.channels.empty())
      data->fail(
          "here `data` names the bits of each colour, as in {r: \"m_axis_tdata[23:16]\", ...}");
  }
  tap.frame_start = port("tuser");
  tap.line_end = port("tlast");
  tap.ready = port("tready");
  if (const auto share = node.find("ready")) tap.ready_share = share->real(kMinReadyShare, 1);
}

void read_video(const Yaml& node, OutputTap& tap) {
  tap.hsync = read_port_name(node.require("hsync"));
  tap.vsync = read_port_name(node.require("vsync"));
  if (const auto de = node.find("de")) tap.valid = read_port_name(*de);
  read_tap_data(node.require("data"), tap);
}

void read_memory(const Yaml& node, OutputTap& tap) {
  read_tap_integer(node, "line_stride", 1, 65536, tap.line_stride);
  if (node.find("in")) {
    tap.in = read_frame_buffer(node);
    tap.data = PortName{tap.in->memory, {}, false, tap.in->where};
    if (const auto data = node.find("data")) read_tap_data(*data, tap);
    return;
  }
  if (const auto size = node.find("buffer_size")) size->fail("`buffer_size` goes with `in`");
  tap.valid = read_port_name(node.require("write"));
  tap.address = read_port_name(node.require("address"));
  read_tap_data(node.require("data"), tap);
  if (const auto base = node.find("base")) {
    tap.base = base->integer(0, std::numeric_limits<std::int64_t>::max());
  }
  read_tap_integer(node, "address_step", 1, 4096, tap.address_step);
}

}  // namespace

OutputTap read_output_tap(const Yaml& node) {
  OutputTap tap;
  tap.where = node.where();
  if (const auto kind = node.find("kind")) {
    tap.kind = static_cast<OutputTap::Kind>(kind->choice({"stream", "axi4s", "memory", "video"}));
  }
  node.allow_keys(keys_of(tap.kind));
  if (!node.find("in")) tap.clock = read_port_name(node.require("clock"));
  if (const auto edge = node.find("edge")) {
    tap.falling_edge = edge->choice({"rising", "falling"}) == 1;
  }
  read_packing(node, tap);
  read_tap_integer(node, "latency_frames", 0, 16, tap.latency_frames);
  read_tap_integer(node, "skip_frames", 0, 10'000, tap.skip_frames);
  if (const auto window = node.find("window")) tap.window = read_output_window(*window);
  if (tap.kind == OutputTap::Kind::stream) read_stream(node, tap);
  if (tap.kind == OutputTap::Kind::axi4s) read_axi4s(node, tap);
  if (tap.kind == OutputTap::Kind::memory) read_memory(node, tap);
  if (tap.kind == OutputTap::Kind::video) read_video(node, tap);
  read_pixel_format(node, tap);
  return tap;
}

}  // namespace vsensor
