#include "rtl_cosim/lockstep/trace_reader.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <sstream>
#include <stdexcept>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/build/verilator.h"

namespace vsensor {
namespace {

// Far more than Verilator can build.
constexpr std::size_t kMaxTraceCodes = 1 << 24;
constexpr int kWidestTracedSignal = 1 << 24;

[[noreturn]] void refuse_trace(std::string_view text) {
  throw std::runtime_error("Verilator's trace cannot be read at " + in_quotes(text));
}

// Verilator writes its codes in base 94, the low digit first. The other digits count from 1.
std::size_t number_of_code(std::string_view code) {
  std::size_t number = 0;
  for (auto digit = code.rbegin(); digit != code.rend(); ++digit) {
    number = number * 94 + static_cast<std::size_t>(*digit - '!') + 1;
  }
  return number - 1;
}

// What lies below the wrapper, or beside it as a package does; nothing for the wrapper's own.
std::vector<std::string> users_scope(const std::vector<std::string>& scope) {
  const std::size_t hidden = scope.size() > 1 && scope[1] == kWrapperModule ? 2 : 1;
  if (scope.size() <= hidden || scope[hidden] == "vs_axi" || starts_with(scope.back(), "vs_z_")) {
    return {};
  }
  return {scope.begin() + static_cast<std::ptrdiff_t>(hidden), scope.end()};
}

}  // namespace

TraceReader::TraceReader(std::unique_ptr<abi::Tracer> tracer, TraceSink& sink, bool plain)
    : tracer_(std::move(tracer)), sink_(sink), plain_(plain) {
  read_header(tracer_->header());
}

void TraceReader::read_header(std::string_view text) {
  std::vector<TracedSignal> wanted;
  std::vector<std::string> scope;
  std::istringstream words{std::string(text)};
  for (std::string word, kind, identifier; words >> word;) {
    if (word == "$scope") words >> kind >> scope.emplace_back();
    if (word == "$upscope" && scope.empty()) refuse_trace(word);
    if (word == "$upscope") scope.pop_back();
    if (word != "$var") continue;
    TracedSignal signal;
    words >> kind >> signal.width >> identifier >> signal.name >> word;
    if (word != "$end") signal.range = word;
    signal.real = kind == "real";
    if (signal.real) signal.width = 64;
    const std::size_t code = number_of_code(identifier);
    if (!words || code >= kMaxTraceCodes || signal.width < 1 ||
        signal.width > kWidestTracedSignal) {
      refuse_trace(signal.name);
    }
    nets_.resize(std::max(nets_.size(), code + words_for(signal.width)));
    signal.scope = users_scope(scope);
    if (signal.scope.empty() || kind == "event" || !sink_.wants(signal)) continue;
    if (nets_[code].width == 0) nets_[code] = {signal.width, signal.real};
    if (words_for(nets_[code].width) != words_for(signal.width)) refuse_trace(signal.name);
    signal.word = static_cast<int>(code);
    wanted.push_back(std::move(signal));
  }
  number_words(wanted);
  sink_.declare(wanted);
}

void TraceReader::number_words(std::vector<TracedSignal>& wanted) {
  wanted_below_ = {0};
  int words_left = 0;  // Of the net that the code is in.
  for (const Net& net : nets_) {
    if (net.width > 0 && words_left > 0) refuse_trace("two signals that overlap");
    if (net.width > 0) words_left = words_for(net.width);
    wanted_below_.push_back(wanted_below_.back() + (words_left > 0 ? 1 : 0));
    words_left = std::max(words_left - 1, 0);
  }
  for (TracedSignal& signal : wanted) signal.word = static_cast<int>(wanted_below_[signal.word]);
  values_.resize(nets_.size());
}

const abi::TraceChange* TraceReader::read_dump() {
  changes_.clear();
  for (std::string_view text = tracer_->dump(); !text.empty();) {
    const std::string_view line = pop_line(text);
    if (line.size() < 2 || line[0] == '#') continue;
    const bool scalar = line[0] != 'b' && line[0] != 'r';
    const std::size_t space = scalar ? 0 : line.rfind(' ');
    const std::size_t code = number_of_code(line.substr(space + 1));
    if (code >= nets_.size() || nets_[code].width == 0) continue;
    read_value(code, scalar ? line.substr(0, 1) : line.substr(1, space - 1));
  }
  const std::size_t count = changes_.size();
  compares_ = !plain_ && tracer_->can_compare();
  if (compares_) changes_.resize(std::max<std::size_t>(count, wanted_below_.back()));
  return changes_.data() + count;
}

void TraceReader::read_value(std::size_t code, std::string_view text) {
  const Net& net = nets_[code];
  const std::size_t end = code + words_for(net.width);
  if (net.real) {
    const double infinity = starts_with(text, "-") ? -HUGE_VAL : HUGE_VAL;
    const double real = parse_real(text).value_or(ends_with(text, "inf") ? infinity : NAN);
    std::memcpy(&values_[code], &real, sizeof real);
  } else {
    if (text.size() != static_cast<std::size_t>(net.width)) refuse_trace(text);
    std::fill_n(&values_[code], end - code, 0);
    for (std::size_t bit = 0; bit < text.size(); ++bit) {
      values_[code + bit / 32] |= (text[text.size() - 1 - bit] == '1' ? 1U : 0U) << bit % 32;
    }
  }
  for (; code < end; ++code) changes_.push_back({wanted_below_[code], values_[code]});
}

}  // namespace vsensor
