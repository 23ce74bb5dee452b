// The readers of what Verilator writes. They refuse with std::runtime_error.

#include <algorithm>

#include "fuzz/targets.h"
#include "rtl_cosim/build/netlist.h"
#include "rtl_cosim/lockstep/trace_reader.h"

namespace vsensor::fuzz {
namespace {

// What comes before the mark and what comes after it.
std::pair<std::string, std::string> split_at(std::string_view bytes, std::string_view mark) {
  const std::size_t at = std::min(bytes.find(mark), bytes.size());
  return {std::string(bytes.substr(0, at)),
          std::string(bytes.substr(std::min(at + mark.size(), bytes.size())))};
}

void use_netlist(NetlistTree tree) {
  const Netlist netlist(std::move(tree));
  for (const NetlistNode* node : netlist.root().subtree()) {
    require(netlist.width_of(*node) >= 0, "no width is negative");
    netlist.file_of(*node);
    if (node->is("const")) node->constant();
  }
  for (const NetlistNode* instance : netlist.wrapper().find_all({"instance"})) {
    netlist.ports({instance->name});
  }
}

void xml_netlist(std::string_view bytes) { use_netlist(read_xml_netlist(std::string(bytes))); }

// A form feed stands between the netlist and its table of files.
void json_netlist(std::string_view bytes) {
  const auto [json, meta] = split_at(bytes, "\f");
  use_netlist(read_json_netlist(json, meta));
}

// Holds the reader to what TraceSink promises.
class CheckingSink : public TraceSink {
 public:
  bool wants(const TracedSignal& signal) override { return signal.name != "unwanted"; }
  void declare(const std::vector<TracedSignal>& wanted) override {
    for (const TracedSignal& signal : wanted) {
      require(signal.word >= 0 && signal.width > 0, "signals have bits");
      words_ = std::max<std::uint32_t>(words_, signal.word + words_for(signal.width));
    }
  }
  void change(Time /*time*/, const abi::TraceChange* begin, const abi::TraceChange* end) override {
    for (; begin != end; ++begin) require(begin->word < words_, "only declared words change");
  }

 private:
  std::uint32_t words_ = 0;
};

class SavedTrace : public abi::Tracer {
 public:
  explicit SavedTrace(std::string_view bytes) : text_(split_at(bytes, "$enddefinitions $end\n")) {}
  std::string_view header() override { return text_.first; }
  std::string_view dump() override { return text_.second; }
  bool can_compare() const override { return false; }
  abi::TraceChange* compare(abi::TraceState /*state*/, abi::TraceChange* changes) override {
    return changes;
  }

 private:
  std::pair<std::string, std::string> text_;
};

void vcd_trace(std::string_view bytes) {
  CheckingSink sink;
  TraceReader(std::make_unique<SavedTrace>(bytes), sink, true).read_changes(1);
}

Target refusing_by_runtime_error(void (*read)(std::string_view)) {
  return [read](std::string_view bytes) {
    try {
      read(bytes);
      return true;
    } catch (const std::runtime_error&) {
      return false;
    }
  };
}

}  // namespace

std::map<std::string, Target> verilator_output_targets() {
  return {{"netlist_xml", refusing_by_runtime_error(xml_netlist)},
          {"netlist_json", refusing_by_runtime_error(json_netlist)},
          {"trace", refusing_by_runtime_error(vcd_trace)}};
}

}  // namespace vsensor::fuzz
