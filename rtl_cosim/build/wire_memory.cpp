// The design file's `memories`. The wrapper gathers each one's signals in vs_memoryN_out and
// vs_memoryN_in, as its MemoryLayout says, and its clock in vs_memoryN_clock.

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/build/memory_ports.h"
#include "rtl_cosim/build/wiring_job.h"

namespace vsensor {
namespace {

using MemoryPieces = std::vector<PortName>;

int words_for_bits(int bits) { return std::max(1, (bits + 31) / 32); }

class MemoryWiring {
 public:
  MemoryWiring(WiringJob& job, const MemorySpec& spec)
      : job_(job),
        spec_(spec),
        info_(info_of(spec.kind)),
        what_("the memory " + in_quotes(spec.name)),
        in_(memory_net(job.wiring.memories.size(), "in")),
        out_(memory_net(job.wiring.memories.size(), "out")),
        ports_(spec.ports) {}

  MemoryLayout wire() {
    if (spec_.prefix) add_ports_by_prefix();
    require_signals();
    for (const MemorySignal& signal : info_.signals) {
      if (signal.flow == MemorySignal::Flow::clock) wire_clock(signal);
      if (signal.flow == MemorySignal::Flow::to_memory) gather(signal);
    }
    for (const MemorySignal& signal : info_.signals) {
      if (signal.flow == MemorySignal::Flow::from_memory) drive(signal);
    }
    check_widths();
    // With fewer, Verilator would make the port a number rather than an array of words.
    for (; layout_.out_words < 3; ++layout_.out_words) gathered_.emplace_back("32'b0");
    std::reverse(gathered_.begin(), gathered_.end());
    job_.wrapper.add_output(out_, 32 * layout_.out_words, "{" + join(gathered_, ", ") + "}");
    job_.wrapper.add_input(in_, 32 * layout_.in_words);
    return layout_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(spec_.where, what_ + " " + cause);
  }

  void add_ports_by_prefix() {
    const PortTable& table = job_.wiring.ports;
    const MemoryPorts found = find_memory_ports(table.all(), spec_.kind, *spec_.prefix);
    for (const auto& [signal, indexes] : found.signals) {
      if (ports_.count(signal) != 0) continue;
      MemoryPieces& pieces = ports_[std::string(signal)];
      for (const std::size_t port : indexes) {
        const bool invert = std::count(found.inverted.begin(), found.inverted.end(), port) != 0;
        pieces.push_back({table.name_of(port), std::nullopt, invert, spec_.where});
      }
      if (std::count(found.ambiguous.begin(), found.ambiguous.end(), signal) != 0) {
        fail(fmt::format("has several ports that could be its {}; name one under `ports`", signal));
      }
    }
    for (const std::size_t port : found.unused) {
      if (table.all()[port].direction != DesignPort::Direction::input ||
          !job_.wrapper.source_of({port, 0, 1}).net.empty()) {
        continue;
      }
      job_.wrapper.drive({table.name_of(port), std::nullopt, false, spec_.where},
                         std::vector<BitSource>{}, what_);
    }
  }

  void require_signals() const {
    std::vector<std::string_view> present;
    present.reserve(ports_.size());
    for (const auto& entry : ports_) present.emplace_back(entry.first);
    const std::vector<std::string_view> missing = missing_memory_signals(spec_.kind, present);
    if (missing.empty()) return;
    fail(fmt::format("has no port for {}{}; name {} under `ports`, as in `ports: {{{}: PORT}}`",
                     fmt::join(missing, ", "),
                     spec_.prefix ? " that begins with " + in_quotes(*spec_.prefix) : "",
                     missing.size() == 1 ? "it" : "them", missing.front()));
  }

  int width_of(const MemorySignal& signal) const {
    const auto found = ports_.find(signal.name);
    if (found == ports_.end()) return 0;
    int width = 0;
    for (const PortName& piece : found->second) {
      width += job_.wrapper.read(piece).width;
      if (signal.max_width > 1 && !piece.slice && !job_.wiring.ports.has(piece.name)) {
        throw InputError(piece.where, "a signal inside the design needs its bits, as in " +
                                          in_quotes(piece.name + "[9:0]"));
      }
    }
    // Of several chip selects or clock enables, the first chip has the lowest.
    if (signal.max_width == 1) return 1;
    if (width > signal.max_width) {
      fail(fmt::format("takes up to {} bits of {}, not {}", signal.max_width, signal.name, width));
    }
    return width;
  }

  void wire_clock(const MemorySignal& signal) {
    std::vector<std::string> pieces;
    for (const PortName& piece : ports_.find(signal.name)->second) {
      pieces.push_back(job_.read_clock(piece));
    }
    job_.wrapper.add_output(memory_net(job_.wiring.memories.size(), "clock"), 1, pieces.back());
  }

  void gather(const MemorySignal& signal) {
    const int width = width_of(signal);
    std::vector<std::string> pieces;
    for (const PortName& piece : width != 0 ? ports_.find(signal.name)->second : MemoryPieces{}) {
      if (job_.wiring.ports.has(piece.name) &&
          job_.wiring.ports.direction(piece) == DesignPort::Direction::input) {
        throw InputError(piece.where, fmt::format("{} is an input of the design, so it cannot be "
                                                  "the {} of {}",
                                                  in_quotes(piece.name), signal.name, what_));
      }
      pieces.push_back(job_.wrapper.read(piece).expression);
    }
    levels_[signal.name] =
        width != 0 ? fmt::format("{}'({{{}}})", width, join(pieces, ", ")) : "1'b0";
    // These are compared after every clock, so they take as few words as they can.
    const bool shares = spec_.kind == MemoryKind::sdram && signal.name != "dq_out";
    if (shares) {
      if (shared_bits_ == 0) gathered_.emplace_back("32'b0");
      layout_.out_words = 1;
      layout_.pins[signal.name] = {0, width, shared_bits_, (1U << width) - 1};
      gathered_[0] += fmt::format(" | 32'({}) << {}", levels_[signal.name], shared_bits_);
      shared_bits_ += signal.max_width;
      return;
    }
    layout_.pins[signal.name] = {layout_.out_words, width};
    layout_.out_words += words_for_bits(width);
    gathered_.push_back(fmt::format("{}'({})", 32 * words_for_bits(width), levels_[signal.name]));
  }

  // An SRAM lets go of the bus in the very step in which its pins say so.
  std::string drive_enable() const {
    if (spec_.kind != MemoryKind::sram) return fmt::format("{}[0]", in_);
    return fmt::format("!{} && !{} && {}", levels_.at("ce_n"), levels_.at("oe_n"),
                       levels_.at("we_n"));
  }

  void drive(const MemorySignal& signal) {
    const int width = width_of(signal);
    layout_.pins[signal.name] = {layout_.in_words, width};
    int high = 32 * layout_.in_words + width - 1;
    layout_.in_words += words_for_bits(width);
    if (width == 0) return;
    for (const PortName& piece : ports_.find(signal.name)->second) {
      job_.wrapper.find_driven(piece, what_);
      const Wrapper::Signal port = job_.wrapper.read(piece);
      if (signal.max_width == 1) job_.wrapper.read_bit(piece, std::string(signal.name));
      const int low = high - port.width + 1;
      if (signal.name == "dq_in" &&
          job_.wiring.ports.direction(piece) == DesignPort::Direction::inout) {
        if (piece.invert) throw InputError(piece.where, "a bidirectional bus cannot be inverted");
        layout_.bidirectional = true;
        job_.wrapper.add_line(fmt::format("assign {} = {} ? {}[{}:{}] : {}'bz;", port.expression,
                                          drive_enable(), in_, high, low, port.width));
      } else {
        std::vector<BitSource> bits;
        for (int bit = low; bit <= high; ++bit) bits.push_back({in_, bit});
        job_.wrapper.drive(piece, bits, what_);
      }
      high = low - 1;
    }
  }

  // The width of whichever of these signals the design has.
  int width_among(std::initializer_list<std::string_view> names) const {
    int width = 0;
    for (const std::string_view name : names) {
      if (layout_.pins.count(name) != 0) width = std::max(width, layout_.pin(name).width);
    }
    return width;
  }

  void check_widths() {
    const int written = width_among({"dq_out", "wdata", "writedata"});
    const int read = width_among({"dq_in", "rdata", "readdata"});
    const int bits = layout_.data_bits = std::max(written, read);
    if (written != 0 && read != 0 && written != read) {
      fail(fmt::format("is written {} bits at a time, but read {} at a time", written, read));
    }
    if (!info_.is_chip && (bits < 8 || (bits & (bits - 1)) != 0)) {
      fail(fmt::format("has {} data bits; a bus has 8, 16, 32 and so on", bits));
    }
    const int lanes = width_among({"dqm", "be_n", "wstrb", "byteenable"});
    if (lanes > 1 && lanes != (bits + 7) / 8) {
      fail(fmt::format("has {} data bits, which does not go with {} byte enables", bits, lanes));
    }
    if (spec_.kind == MemoryKind::sdram && layout_.pin("address").width < 11) {
      fail("has too few address bits: an SDRAM has at least A0 to A10");
    }
  }

  WiringJob& job_;
  const MemorySpec& spec_;
  const MemoryKindInfo& info_;
  const std::string what_;
  const std::string in_;
  const std::string out_;
  std::map<std::string, MemoryPieces, std::less<>> ports_;
  std::map<std::string_view, std::string> levels_;
  int shared_bits_ = 0;
  std::vector<std::string> gathered_;
  MemoryLayout layout_;
};

std::size_t find_frame_memory(const WiringJob& job, const FrameBuffer& buffer) {
  const std::vector<std::string> names = strings_of(job.file.memories, &MemorySpec::name);
  const auto found = std::find(names.begin(), names.end(), buffer.memory);
  if (found == names.end()) {
    throw InputError(buffer.where, "`memories` has no " + in_quotes(buffer.memory) +
                                       suggest(buffer.memory, names));
  }
  const MemorySpec& spec = job.file.memories[found - names.begin()];
  if (job.wiring.ports.has(spec.name)) {
    throw InputError(spec.where, "a port is called " + in_quotes(spec.name) +
                                     " too; give the memory another name");
  }
  if (spec.kind == MemoryKind::sdram && spec.columns == 0 &&
      (buffer.bases.back() != 0 || buffer.size != 0)) {
    throw InputError(buffer.where, "to find an address in " + in_quotes(spec.name) +
                                       ", give it `columns`: the words in a row, such as 512");
  }
  return found - names.begin();
}

}  // namespace

void wire_memories(WiringJob& job) {
  for (const MemorySpec& spec : job.file.memories) {
    job.wiring.memories.push_back(MemoryWiring(job, spec).wire());
  }
}

OutputTap with_memory_ports(CameraJob& camera, OutputTap output) {
  WiringJob& job = camera.job;
  const FrameBuffer& buffer = *output.in;
  Wiring::MemoryFeed feed{camera.index, find_frame_memory(job, buffer)};
  const int word_bits = job.wiring.memories[feed.memory].data_bits;
  const int count = output.pixels_per_beat;
  const int stride = output.pixel_stride != 0 ? output.pixel_stride : word_bits / count;
  int unit_bits = word_bits;
  // Pixels of whole bytes go to the tap one by one, so that a word may be written in parts.
  if (stride != 0 && stride % 8 == 0 && word_bits % 8 == 0 &&
      (stride * count == word_bits || count == 1)) {
    unit_bits = stride;
    feed.high_first = count > 1 && output.first_pixel_high;
    output.pixels_per_beat = 1;
  }
  feed.unit_bytes = (unit_bits + 7) / 8;
  if (feed.unit_bytes > Wiring::MemoryFeed::kMaxUnitBytes) {
    throw InputError(output.where, "a pixel in a memory has 512 bits at most");
  }
  job.wiring.memory_feeds.push_back(feed);

  const auto own_port = [&](const std::string& name, const std::string& net, int width) {
    job.wrapper.add_input(camera.net(net), 32 * words_for_bits(width));
    job.wrapper.name_net(name, camera.net(net), width);
    return PortName{name, BitRange{width - 1, 0}, false, buffer.where};
  };
  const PortName word = own_port(buffer.memory, "feed_data", unit_bits);
  if (output.data && output.data->name == word.name && !output.data->slice) {
    output.data->slice = word.slice;
  }
  output.address = own_port(buffer.memory + " address", "feed_address", 32);
  output.valid = own_port(buffer.memory + " write", "feed_valid", 1);
  // It never changes, as the feed tells the tap when to sample.
  output.clock = *output.valid;
  return output;
}

}  // namespace vsensor
