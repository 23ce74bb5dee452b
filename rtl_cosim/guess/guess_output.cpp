// The design file's `output`.

#include <fmt/core.h>

#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

constexpr PortQuery::Way kOut = PortQuery::Way::out;
constexpr int kMaxOutputWidth = 512;

void add_output_port(Guesser& guesser, const char* key, const GuessedPort* port,
                     const char* reason = kByName) {
  if (port == nullptr) return;
  const bool invert = port->width == 1 && port->spelling.negated();
  guesser.output.push_back({key, invert ? yaml_scalar("~" + port->label) : port->yaml(), reason});
}

void begin_output(Guesser& guesser, const char* kind, const GuessedPort& valid) {
  guesser.output.push_back({"kind", kind, "by the ports' names"});
  auto clock = guesser.clock_behind(valid);
  std::string reason = "it clocks " + valid.name;
  if (!clock) {
    // AXI is always read on a rising edge, and mostly of a clock of its own.
    const bool axi = std::string_view(kind) == "axi4s";
    const bool own = guesser.pixclk == nullptr || (axi && guesser.own_clock != nullptr);
    const GuessedPort* port = own ? guesser.own_clock : guesser.pixclk;
    const bool rising = axi || guesser.part == nullptr || guesser.part->captured_on_rising_edge;
    clock = {port != nullptr ? port->yaml() : "", rising};
    reason = "no flip-flop was found behind " + valid.name;
  }
  guesser.output.push_back({"clock", clock->first, reason});
  guesser.output.push_back({"edge", clock->second ? "rising" : "falling", reason});
}

void guess_packing(Guesser& guesser, const GuessedPort& data) {
  if (guesser.dout == nullptr) return;
  const int used = guesser.logic.width_before_padding(data.net).value_or(data.width);
  if (used < 2 * guesser.dout->width) return;
  const int share = guesser.dout->width <= 8 ? 8 : 16;
  const int count = data.width / (data.width % share == 0 ? share : guesser.dout->width);
  if (count < 2 || count == 3 || data.width % count != 0) return;
  guesser.output.push_back({"pixels_per_beat", std::to_string(count),
                            fmt::format("{} bits have room for them", data.width)});
  // Two bytes are joined as a 16-bit colour is sent, and a bus word is little-endian.
  guesser.output.push_back({"first_pixel", data.width == 16 ? "high" : "low",
                            "which end of the word has the first pixel"});
}

bool guess_axi4s(Guesser& guesser) {
  const auto prefix = guesser.find_bus(DesignPort::Direction::output, "tvalid");
  const GuessedPort* data = prefix ? guesser.pick_of_bus(*prefix, "tdata") : nullptr;
  if (data == nullptr) return false;
  begin_output(guesser, "axi4s", *guesser.pick_of_bus(*prefix, "tvalid"));
  guesser.output.push_back({"prefix", yaml_scalar(*prefix), kByName});
  if (guesser.pick_of_bus(*prefix, "tready") != nullptr) {
    guesser.output.push_back({"ready", "1.0", "no back-pressure; 0.8 stalls one clock in five"});
  }
  guess_packing(guesser, *data);
  return true;
}

const GuessedPort* pick_output_data(Guesser& guesser, const GuessedPort* like) {
  return guesser.pick({kOut, "data wr_data write_data wdata pixel pix px pxd dout dat d q din",
                       like, 4, kMaxOutputWidth});
}

bool guess_memory(Guesser& guesser) {
  const GuessedPort* write =
      guesser.pick({kOut, "we wr wen wr_en write write_en write_enable wea"});
  if (write == nullptr) return false;
  const GuessedPort* address =
      guesser.pick({kOut, "wr_addr waddr write_address address addr adr addra", write, 2, 64});
  const GuessedPort* data = address != nullptr ? pick_output_data(guesser, write) : nullptr;
  if (data == nullptr) {
    // With no address it is a FIFO's write strobe, and so a stream's valid.
    guesser.ports[write - guesser.ports.data()].taken = false;
    return false;
  }
  begin_output(guesser, "memory", *write);
  add_output_port(guesser, "write", write);
  add_output_port(guesser, "address", address);
  add_output_port(guesser, "data", data);
  guess_packing(guesser, *data);
  return true;
}

void guess_frame_marks(Guesser& guesser, const GuessedPort* like, const GuessedPort* frame_valid) {
  const GuessedPort* start =
      guesser.pick({kOut, "sof frame_start start_of_frame sop startofpacket first user", like});
  const GuessedPort* x = guesser.pick(
      {kOut, "x x_cont x_count x_cnt x_pos hcnt h_count column col col_cnt", like, 2, 32});
  const GuessedPort* y = guesser.pick(
      {kOut, "y y_cont y_count y_cnt y_pos vcnt v_count line row row_cnt line_cnt", like, 2, 32});
  if (start != nullptr) {
    add_output_port(guesser, "frame_start", start);
  } else if (x != nullptr && y != nullptr) {
    add_output_port(guesser, "x", x, "by its name; add x_offset: 1 if it runs one ahead");
    add_output_port(guesser, "y", y);
  } else {
    add_output_port(guesser, "frame_valid", frame_valid);
  }
  add_output_port(guesser, "line_end", guesser.pick({kOut, "eol line_end end_of_line last", like}));
}

bool guess_stream(Guesser& guesser) {
  const GuessedPort* frame = guesser.pick({kOut, kFrameValidNames});
  const GuessedPort* line = guesser.pick({kOut, kLineValidNames, frame});
  const GuessedPort* valid = guesser.pick(
      {kOut, "dval pixel_valid data_valid valid vld data_en dv clken wr_en wrreq we wr stb en"});
  const GuessedPort* lead = valid != nullptr ? valid : line;
  const GuessedPort* data = lead != nullptr ? pick_output_data(guesser, lead) : nullptr;
  if (data == nullptr) return false;
  begin_output(guesser, "stream", *lead);
  add_output_port(guesser, valid != nullptr ? "valid" : "line_valid", lead);
  add_output_port(guesser, "data", data);
  guess_frame_marks(guesser, lead, frame);
  if (valid != nullptr) {
    add_output_port(guesser, "ready", guesser.pick({PortQuery::Way::in, "ready rdy", valid}));
  }
  guess_packing(guesser, *data);
  return true;
}

}  // namespace

void guess_output(Guesser& guesser) {
  if (!guess_axi4s(guesser) && !guess_memory(guesser)) guess_stream(guesser);
}

}  // namespace vsensor
