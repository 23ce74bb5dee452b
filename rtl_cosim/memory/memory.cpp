#include "rtl_cosim/memory/memory.h"

#include <fmt/core.h>

#include <array>

#include "base/units.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {

Memory::Memory(const Context& context)
    : spec_(context.spec),
      layout_(context.layout),
      word_bytes_((layout_.data_bits + 7) / 8),
      all_bytes_(~std::uint64_t{0} >> (64 - word_bytes_)),
      storage_(word_bytes_),
      inputs_(context.inputs),
      diagnostics_(context.diagnostics) {}

Memory::Limit Memory::limit(std::string_view key) const {
  if (const auto set = spec_.limits.find(key); set != spec_.limits.end()) {
    return {key, set->second, true};
  }
  for (const MemoryLimit& known : info_of(spec_.kind).limits) {
    if (known.key == key) return {key, known.default_value};
  }
  throw std::logic_error("no such limit");
}

void Memory::report(const DiagnosticKind& kind, Time time, std::string_view rule,
                    const std::string& message) const {
  if (in_reset_) return;
  diagnostics_.report(kind, time, spec_.name + ": " + message,
                      fmt::format("{} {}", spec_.name, rule), spec_.where);
}

void Memory::report_protocol(Time time, std::string_view rule, const std::string& message) const {
  report(kMemoryProtocol, time, rule, message);
}

void Memory::report_limit(Time time, const Limit& limit, const std::string& message) const {
  report(limit.from_file ? kMemoryTiming : kMemoryMarginal, time, limit.key,
         fmt::format("{}; {} is {}{}", message, limit.key, format_duration(limit.value),
                     limit.from_file ? "" : " by default"));
}

void Memory::report_gap(const Limit& limit, Time time, const char* event, Time since,
                        const char* earlier) const {
  report_limit(time, limit,
               fmt::format("{} comes {} {} {}", event, format_duration(std::abs(time - since)),
                           time < since ? "before" : "after", earlier));
}

std::unique_ptr<Memory> make_memory(const Memory::Context& context) {
  constexpr std::array kMakers = {make_sdram, make_sram, make_axi_memory, make_avalon_memory};
  return kMakers.at(static_cast<std::size_t>(context.spec.kind))(context);
}

}  // namespace vsensor
