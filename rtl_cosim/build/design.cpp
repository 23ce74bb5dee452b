#include "rtl_cosim/build/design.h"

#include <fmt/core.h>

#include <algorithm>

#include "rtl_cosim/build/library.h"
#include "rtl_cosim/build/wiring.h"

namespace vsensor {

Design::Design(DesignFile file, const std::vector<const Part*>& parts, const BuildOptions& options)
    : file_(std::make_shared<const DesignFile>(std::move(file))) {
  const DesignCache cache;
  Verilator verilator(file_->sources);
  const DesignOutline outline = outline_design(verilator, cache);
  const auto wiring = std::make_shared<Wiring>(wire_design(*file_, parts, outline.ports));
  wiring_ = wiring;
  for (const DesignStep& step : file_->start) check(step);
  for (const DesignStep& step : file_->arm) check(step);
  const auto on_compile = [&] {
    if (options.on_compile) options.on_compile(file_->sources.tops.front());
  };
  library_ = std::make_shared<const DesignLibrary>(verilator, cache, outline, *wiring_,
                                                   options.trace, on_compile);
  for (const Wiring::Remark& remark : library_->remarks()) wiring->remarks.push_back(remark);
}

const TapFormat& Design::tap_format(std::size_t camera) const {
  return wiring_->cameras[camera].tap.value().format;
}

const Connection& Design::connection(std::size_t camera) const {
  return wiring_->cameras[camera].connection;
}

Time Design::reset_time() const {
  // What Xilinx's AXI cores ask for, which is the most that is common.
  constexpr int kResetCycles = 16;
  Time longest = file_->reset_time;
  for (const DesignFile::ClockInput& clock : file_->clocks) {
    longest = std::max(longest, clock.frequency.periods(kResetCycles));
  }
  return file_->resets.empty() ? 0 : longest;
}

void Design::check(const DesignStep& step) const {
  if (step.kind == DesignStep::Kind::port) wiring_->settings_for(step);
  if (step.kind != DesignStep::Kind::axi_write || step.awaits_clock) return;
  if (wiring_->axi_address_bits == 0) {
    throw InputError(step.where, "axi_write needs the key axi_lite in the design file");
  }
  const auto must_fit = [&](const char* what, std::uint64_t value, int bits) {
    if (bits >= 64 || (value >> bits) == 0) return;
    throw InputError(step.where, fmt::format("the {} 0x{:X} is too wide for the design's {} bits",
                                             what, value, bits));
  };
  must_fit("address", step.address, wiring_->axi_address_bits);
  must_fit("value", step.value, wiring_->axi_data_bits);
}

}  // namespace vsensor
