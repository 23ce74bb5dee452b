// The design file's `output`: at the ports, and wherever else pixels pass with a valid signal.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

using PixelCarriers = std::map<std::string, DataFlow::Reach>;

constexpr PortQuery::Way kOut = PortQuery::Way::out;
constexpr int kMaxOutputWidth = 512;
constexpr int kDeepestTap = 4;
constexpr int kMostButtons = 4;
constexpr int kFewestFrameAddressBits = 14;

// Looks for one output among a module's ports.
class OutputFinder {
 public:
  // `inner` ports can be read, but not driven.
  OutputFinder(const Guesser& guesser, PortPicker& picker, bool inner)
      : guesser_(guesser), picker_(picker), inner_(inner) {}

  std::optional<OutputChoice> find() {
    for (const auto way : {&OutputFinder::axi4s, &OutputFinder::video, &OutputFinder::memory,
                           &OutputFinder::stream}) {
      PortPicker trial = picker_;
      left_ = &trial;
      choice_ = {};
      if (is_line_buffer_ || !(this->*way)()) continue;
      picker_.take_as(trial);
      return choice_;
    }
    return std::nullopt;
  }

  OutputChoice in_memory(const GuessedMemory& memory) {
    choice_ = {{{"kind", "memory", "pixels are written to it"},
                {"in", yaml_scalar(memory.name), "pixels are written to it"}}};
    valid_net_ = memory.data->net;
    note_data(*memory.data);
    add_packing({memory.data});
    choice_.addresses_per_word = memory.byte_addresses ? memory.data->width / 8 : 1;
    return choice_;
  }

  const std::string& valid_net() const { return valid_net_; }
  const std::string& data_net() const { return data_net_; }

 private:
  std::string label(const GuessedPort& port) const {
    if (!inner_ || port.width == 1) return port.label;
    return fmt::format("{}[{}:{}]", port.label, std::max(port.left, port.right),
                       std::min(port.left, port.right));
  }

  const GuessedPort* pick(std::string_view names, const GuessedPort* like = nullptr,
                          int min_width = 1, int max_width = 1) {
    return left_->pick(
        {kOut, names, like, min_width, max_width, PortQuery::Stem::any, false, false});
  }

  // A FIFO's clk_write ends as its write enable does.
  const GuessedPort* pick_enable(std::string_view names) {
    const GuessedPort* port = pick(names);
    while (port != nullptr && port->spelling.mentions("clk clock") &&
           !port->spelling.mentions("en"))
      port = pick(names);
    return port;
  }

  void add(const char* key, const GuessedPort* port, const char* reason = kByName) {
    if (port == nullptr) return;
    const bool invert = port->width == 1 && port->spelling.negated();
    choice_.lines.push_back({key, yaml_scalar((invert ? "~" : "") + label(*port)), reason});
  }

  void begin(const char* kind, const GuessedPort& valid) {
    valid_net_ = valid.net;
    choice_.lines.push_back({"kind", kind, "by the ports' names"});
    auto clock = guesser_.clock_behind(valid.net);
    std::string reason = "it clocks " + valid.name;
    if (!clock) {
      // AXI is always read on a rising edge, and mostly of a clock of its own.
      const bool axi = std::string_view(kind) == "axi4s";
      const bool own = guesser_.pixclk == nullptr || (axi && guesser_.own_clock != nullptr);
      const GuessedPort* port = own ? guesser_.own_clock : guesser_.pixclk;
      const bool rising = axi || guesser_.part == nullptr || guesser_.part->captured_on_rising_edge;
      clock = {port != nullptr ? port->yaml() : "", rising};
      reason = "no flip-flop was found behind " + valid.name;
    }
    choice_.lines.push_back({"clock", clock->first, reason});
    choice_.lines.push_back({"edge", clock->second ? "rising" : "falling", reason});
  }

  void note_data(const GuessedPort& data) {
    data_net_ = data.net;
    choice_.data_width = data.width;
    choice_.steps = data.pixels.value_or(DataFlow::Reach{}).steps;
    choice_.computed = data.pixels.value_or(DataFlow::Reach{}).computed;
  }

  // Three ports whose names differ only in their colour.
  std::vector<const GuessedPort*> find_colours() const {
    for (const GuessedPort& red : left_->ports) {
      const std::optional<std::string> rest = name_without(red.name, "r red");
      if (!rest || !is_data(red)) continue;
      std::vector<const GuessedPort*> colours{&red};
      for (const char* words : {"g green", "b blue"}) {
        for (const GuessedPort& port : left_->ports) {
          if (is_data(port) && name_without(port.name, words) == rest) colours.push_back(&port);
        }
      }
      if (colours.size() == 3) return colours;
    }
    return {};
  }

  bool is_data(const GuessedPort& port) const {
    return port.direction == DesignPort::Direction::output && !port.is_alias() && port.pixels &&
           port.width >= 2 && port.width <= kMaxOutputWidth && left_->is_free(port);
  }

  // One port, or three for colour.
  std::vector<const GuessedPort*> pick_data(const GuessedPort* like) {
    if (auto colours = find_colours(); !colours.empty()) return colours;
    const GuessedPort* data = left_->pick(
        {kOut, "data wr_data write_data data_write wdata rgb pixel pix px pxd dout dat raw d q din",
         like, 4, kMaxOutputWidth, PortQuery::Stem::any, true, false});
    if (data != nullptr && data->direction == DesignPort::Direction::output) return {data};
    std::vector<const GuessedPort*> carriers;
    for (const GuessedPort& port : left_->ports) {
      if (is_data(port) && port.width >= 8 && !port.spelling.mentions("led ledr ledg hex")) {
        carriers.push_back(&port);
      }
    }
    return carriers.size() == 1 ? carriers : decltype(carriers){};
  }

  void add_data(const std::vector<const GuessedPort*>& data) {
    note_data(*data.front());
    if (data.size() == 1) return add("data", data.front(), "DOUT reaches it");
    choice_.lines.push_back(
        {"data",
         fmt::format("{{r: {}, g: {}, b: {}}}", yaml_scalar(label(*data[0])),
                     yaml_scalar(label(*data[1])), yaml_scalar(label(*data[2]))),
         "by their names"});
    choice_.green = yaml_scalar(label(*data[1]));
    choice_.lines.push_back({"compare", "picture", "it puts out colour"});
  }

  void add_packing(const std::vector<const GuessedPort*>& ports) {
    const GuessedPort& data = *ports.front();
    const GuessedPort* dout = guesser_.dout;
    if (dout == nullptr || ports.size() > 1) return;
    const int used = guesser_.logic.width_before_padding(data.net).value_or(data.width);
    if (used < 2 * dout->width) return;
    const int share = dout->width <= 8 ? 8 : 16;
    const int count = data.width / (data.width % share == 0 ? share : dout->width);
    if (count < 2 || count == 3 || data.width % count != 0) return;
    choice_.lines.push_back({"pixels_per_beat", std::to_string(count),
                             fmt::format("{} bits have room for them", data.width)});
    // Two bytes are joined as a 16-bit colour is sent, and a bus word is little-endian.
    choice_.lines.push_back({"first_pixel", data.width == 16 ? "high" : "low",
                             "which end of the word has the first pixel"});
  }

  bool axi4s() {
    const auto prefix = left_->find_bus(DesignPort::Direction::output, "tdata", true);
    const GuessedPort* valid = prefix && !inner_ ? left_->pick_of_bus(*prefix, "tvalid") : nullptr;
    if (valid == nullptr) return false;
    const GuessedPort* data = left_->pick_of_bus(*prefix, "tdata");
    begin("axi4s", *valid);
    note_data(*data);
    choice_.lines.push_back({"prefix", yaml_scalar(*prefix), kByName});
    if (const GuessedPort* ready = left_->pick_of_bus(*prefix, "tready")) {
      choice_.lines.push_back({"ready", "1.0", "no back-pressure; 0.8 stalls one clock in five"});
      choice_.ready = ready->yaml();
    }
    add_packing({data});
    return true;
  }

  bool video() {
    const GuessedPort* vsync = pick("vs vsync v_sync");
    const GuessedPort* hsync = pick("hs hsync h_sync", vsync);
    if (vsync == nullptr || hsync == nullptr || pick(kValidNames) != nullptr) return false;
    const std::vector<const GuessedPort*> data = pick_data(vsync);
    if (data.empty()) return false;
    const bool display = vsync->spelling.mentions("vga ovga lcd tft hdmi dvi video disp display");
    if (!display && data.size() == 1 && !data[0]->spelling.mentions("rgb")) return false;
    begin("video", *hsync);
    // Their polarities are measured.
    choice_.lines.push_back({"hsync", hsync->yaml(), kByName});
    choice_.lines.push_back({"vsync", vsync->yaml(), kByName});
    if (const GuessedPort* enable = pick("de den data_enable active video_on", vsync)) {
      add("de", enable);
    } else if (const GuessedPort* blank = pick("blank", vsync)) {
      choice_.blank = blank->yaml();
    }
    add_data(data);
    return true;
  }

  bool memory() {
    const GuessedPort* write = pick_enable("we wr wen wr_en write write_en write_enable wea wren");
    const GuessedPort* address =
        pick("wr_addr waddr write_address wraddress address addr adr addra", write, 2, 64);
    // With no address it is a FIFO's write strobe, and so a stream's valid.
    if (write == nullptr || address == nullptr) return false;
    // Inside, so small a memory holds lines or a table, and is no output at all.
    if (inner_ && address->width < kFewestFrameAddressBits) {
      is_line_buffer_ = true;
      return false;
    }
    const std::vector<const GuessedPort*> data = pick_data(write);
    if (data.empty()) return false;
    begin("memory", *write);
    add("write", write);
    add("address", address);
    add_data(data);
    add_packing(data);
    return true;
  }

  void add_frame_marks(const GuessedPort* like, const GuessedPort* frame_valid) {
    const GuessedPort* start =
        pick("sof frame_start start_of_frame sop startofpacket first user", like);
    const GuessedPort* x =
        pick("x x_cont x_count x_cnt x_pos hcnt h_cnt h_count column col col_cnt", like, 2, 32);
    const GuessedPort* y = pick(
        "y y_cont y_count y_cnt y_pos vcnt v_cnt v_count line row row_cnt line_cnt", like, 2, 32);
    add("frame_start", start);
    if (x != nullptr && y != nullptr) {
      add("x", x, "by its name; add x_offset: 1 if it runs one ahead");
      add("y", y);
    } else if (start == nullptr) {
      add("frame_valid", frame_valid);
    }
    add("line_end", pick("eol line_end end_of_line last", like));
  }

  const GuessedPort* the_only_flag() {
    const auto is_flag = [&](const GuessedPort& port) {
      return port.width == 1 && port.direction == DesignPort::Direction::output && port.touched &&
             !port.is_alias() && left_->is_free(port);
    };
    const std::vector<GuessedPort>& ports = left_->ports;
    if (inner_ || std::count_if(ports.begin(), ports.end(), is_flag) != 1) return nullptr;
    return &*std::find_if(ports.begin(), ports.end(), is_flag);
  }

  bool stream() {
    const GuessedPort* frame = pick(kFrameValidNames);
    const GuessedPort* line = pick(kLineValidNames, frame);
    const GuessedPort* valid = pick(kValidNames);
    if (valid == nullptr) valid = pick_enable("wr_en wrreq write we wr stb en");
    if (valid == nullptr && line == nullptr) valid = the_only_flag();
    const GuessedPort* lead = valid != nullptr ? valid : line;
    if (lead == nullptr) return false;
    const std::vector<const GuessedPort*> data = pick_data(lead);
    if (data.empty()) return false;
    begin("stream", *lead);
    add(valid != nullptr ? "valid" : "line_valid", lead);
    add_data(data);
    add_frame_marks(lead, frame);
    const GuessedPort* ready = valid != nullptr
                                   ? left_->pick({PortQuery::Way::in, "ready rdy tready", valid, 1,
                                                  1, PortQuery::Stem::any, false, false})
                                   : nullptr;
    // Inside, a word that waits would be taken twice.
    if (ready != nullptr && inner_) return false;
    add("ready", ready);
    if (ready != nullptr) choice_.ready = ready->yaml();
    add_packing(data);
    return true;
  }

  static constexpr char kValidNames[] = "dval pixel_valid data_valid valid vld data_en dv clken";

  const Guesser& guesser_;
  PortPicker& picker_;
  bool inner_;
  PortPicker* left_ = nullptr;  // A copy of picker_, which counts only if an output is found.
  bool is_line_buffer_ = false;
  OutputChoice choice_;
  std::string valid_net_;
  std::string data_net_;
};

// What comes out of an instance, or with `taken_in` what goes into it, as if it were outputs.
PortPicker ports_of_instance(const Guesser& guesser, const FlatDesign::Instance& instance,
                             const PixelCarriers& carriers, bool taken_in) {
  using Direction = DesignPort::Direction;
  PortPicker picker;
  const bool one_top =
      guesser.design.instances().size() < 2 || guesser.design.instances()[1].depth > 0;
  for (const FlatDesign::Net& net : instance.nets) {
    // A top's own nets all count as outputs.
    if (net.is_port == (instance.depth == 0) || net.width == 0 || net.constant) continue;
    const std::string name = instance.scope + net.name;
    GuessedPort port{net,
                     Spelling(net.name),
                     one_top && instance.depth > 0 ? name.substr(name.find('.') + 1) : name,
                     name,
                     {{name}}};
    const bool out = instance.depth == 0 || (net.direction == Direction::output) != taken_in;
    port.direction = out ? Direction::output : Direction::input;
    if (const auto found = carriers.find(name); found != carriers.end())
      port.pixels = found->second;
    picker.ports.push_back(std::move(port));
  }
  return picker;
}

void describe_way(const Guesser& guesser, const OutputFinder& finder, const PixelCarriers& carriers,
                  OutputChoice& choice) {
  const std::set<std::string> fan_in =
      guesser.flow.fan_in(choice.is_video() ? finder.data_net() : finder.valid_net());
  choice.longest_count = guesser.flow.longest_count(fan_in);
  for (const GuessedPort& port : guesser.ports) {
    if (port.is_alias() || port.direction != DesignPort::Direction::input ||
        fan_in.count(port.net) == 0)
      continue;
    if (port.width > 1) choice.gates.push_back({port.yaml(), port.width});
    for (int bit = 0; bit < port.width && port.width <= kMostButtons; ++bit) {
      choice.gates.push_back({yaml_scalar(port.label_of_bit(bit))});
    }
  }
  const std::set<std::string> way = guesser.flow.fan_in(finder.data_net());
  for (const FlatDesign::Instance& instance : guesser.design.instances()) {
    if (!Spelling(instance.module).mentions("mirror flip")) continue;
    for (const FlatDesign::Net& net : instance.nets) {
      const std::string name = instance.scope + net.name;
      choice.mirrored = choice.mirrored || (way.count(name) != 0 && carriers.count(name) != 0);
    }
  }
}

}  // namespace

void guess_outputs(Guesser& guesser) {
  PixelCarriers carriers;
  if (guesser.dout != nullptr) carriers = guesser.flow.carriers_of({guesser.dout->net});
  // Without DOUT or the whole hierarchy, only names can tell.
  const bool traced = carriers.size() > 1 && guesser.design.is_whole();
  for (GuessedPort& port : guesser.ports) {
    if (const auto found = carriers.find(port.net); found != carriers.end())
      port.pixels = found->second;
    if (!traced) port.pixels.emplace();
  }
  std::vector<OutputChoice>& outputs = guesser.guess.outputs;
  std::set<std::pair<std::string, std::string>> seen;
  const auto search = [&](PortPicker& picker, const FlatDesign::Instance* inside) {
    OutputFinder finder(guesser, picker, inside != nullptr);
    std::optional<OutputChoice> choice = finder.find();
    if (!choice || choice->lines.find("clock") == nullptr) return;
    const auto origin = [&](const std::string& net) { return guesser.logic.origin({net}).net; };
    if (!seen.emplace(origin(finder.valid_net()), origin(finder.data_net())).second) return;
    // The sensor's own pins, passed inwards, show nothing of the design.
    if (inside != nullptr &&
        (choice->steps == 0 ||
         guesser.port_of(trace_back(guesser.design, {finder.valid_net()}, true).back().net) !=
             nullptr))
      return;
    // Nor do the pins of a memory, on their way out.
    const auto is_memory_pin = [&](const std::string& net) {
      return origin(net) == origin(finder.valid_net());
    };
    if (inside != nullptr &&
        std::any_of(guesser.memory_nets.begin(), guesser.memory_nets.end(), is_memory_pin))
      return;
    // A display may be on a header, like the camera.
    const auto leaves = [&](const GuessedPort& port) { return port.net == finder.valid_net(); };
    choice->at_pins =
        inside == nullptr ||
        (choice->is_video() && std::any_of(guesser.ports.begin(), guesser.ports.end(), leaves));
    choice->name =
        inside == nullptr ? "its ports" : finder.data_net().substr(finder.data_net().find('.') + 1);
    describe_way(guesser, finder, carriers, *choice);
    outputs.push_back(*choice);
  };
  search(guesser, nullptr);
  for (const GuessedMemory& memory : guesser.memories) {
    if (!traced || memory.data == nullptr || !memory.data->pixels) continue;
    OutputFinder finder(guesser, guesser, false);
    OutputChoice& choice = outputs.emplace_back(finder.in_memory(memory));
    choice.at_pins = true;
    choice.name = "the memory " + memory.name;
    describe_way(guesser, finder, carriers, choice);
  }
  const auto& instances = guesser.design.instances();
  for (const bool taken_in : {false, true}) {
    for (const FlatDesign::Instance& instance : instances) {
      // A design file cannot name an instance in a generate loop, or in a block with no name.
      if (!traced || instance.depth == 0 || instance.depth > kDeepestTap ||
          instance.scope.find('[') != std::string::npos || instance.in_cell ||
          instance.scope.find(".genblk") != std::string::npos)
        continue;
      PortPicker picker = ports_of_instance(guesser, instance, carriers, taken_in);
      search(picker, &instance);
    }
  }
  if (traced && outputs.empty()) {
    PortPicker picker = ports_of_instance(guesser, instances.front(), carriers, false);
    search(picker, instances.data());
  }
  // Where a memory is the first place that pixels reach, what is read back from it may wait for a
  // command, and shows less.
  const auto first = std::min_element(
      outputs.begin(), outputs.end(),
      [](const OutputChoice& a, const OutputChoice& b) { return a.steps < b.steps; });
  if (first != outputs.end() && first->is_in_memory()) {
    const auto is_later = [steps = first->steps](const OutputChoice& output) {
      return !output.at_pins && output.steps > steps;
    };
    outputs.erase(std::remove_if(outputs.begin(), outputs.end(), is_later), outputs.end());
  }
  std::stable_sort(outputs.begin(), outputs.end(),
                   [](const OutputChoice& a, const OutputChoice& b) {
                     return std::pair(a.at_pins, a.steps) < std::pair(b.at_pins, b.steps);
                   });
}

}  // namespace vsensor
