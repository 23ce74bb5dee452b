#include "rtl_cosim/lockstep/step_queue.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/units.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {
namespace {

constexpr Time kAxiPatience = 10 * kMillisecond;

}  // namespace

StepQueue::StepQueue(const Design& design, DesignInstance& instance, Diagnostics& diagnostics)
    : design_(design), instance_(instance), diagnostics_(diagnostics) {
  for (const Wiring::Setting& tie : design.wiring().ties) apply(tie);
}

// Verilator keeps a port of any width with its least significant byte first.
std::uint8_t* StepQueue::storage_of(const Wiring::Setting& setting) const {
  static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
  return instance_.port("vs_in" + std::to_string(setting.bits.port));
}

void StepQueue::apply(const Wiring::Setting& setting) {
  std::uint8_t* bytes = storage_of(setting);
  for (int i = 0; i < setting.bits.width; ++i) {
    const bool level = i < 64 ? ((setting.value >> i) & 1) != 0 : setting.negative;
    const int bit = setting.bits.offset + i;
    bytes[bit / 8] = (bytes[bit / 8] & ~(1 << bit % 8)) | (level ? 1 << bit % 8 : 0);
  }
}

void StepQueue::set_resets(bool active) {
  for (Wiring::Setting reset : design_.wiring().resets) {
    if (!active) reset.value ^= 1;
    apply(reset);
  }
}

bool StepQueue::in_reset() const {
  const auto& resets = design_.wiring().resets;
  return std::any_of(resets.begin(), resets.end(), [&](const Wiring::Setting& reset) {
    const int bit = reset.bits.offset;
    return ((storage_of(reset)[bit / 8] >> bit % 8) & 1U) == reset.value;
  });
}

void StepQueue::add(const DesignStep& step) {
  design_.check(step);
  steps_.push_back(step);
}

bool StepQueue::finish(Time now, std::uint32_t control) {
  if (under_way_->kind == DesignStep::Kind::wait) return now >= deadline_;
  const bool answered = !axi_stuck_ && ((control & kControlAxiDone) != 0) == axi_request_;
  if (!answered && now < deadline_) return false;
  // OKAY and EXOKAY are 0 and 1.
  const unsigned response = (control >> kControlAxiResponseShift) & 3;
  if (!answered || response > 1) {
    const std::string outcome = !answered       ? "no answer in " + format_duration(kAxiPatience)
                                : response == 2 ? "SLVERR"
                                                : "DECERR";
    const std::string message = under_way_->awaits_clock
                                    ? "a write waited " + format_duration(kAxiPatience) +
                                          " for the clock of the register port"
                                    : fmt::format("the AXI4-Lite write of 0x{:X} to 0x{:X} got {}",
                                                  under_way_->value, under_way_->address, outcome);
    diagnostics_.report(kAxiWriteFailed, now, message, {}, under_way_->where);
  }
  axi_stuck_ = !answered;
  return true;
}

void StepQueue::begin(Time now) {
  const DesignStep step = std::move(steps_.front());
  steps_.pop_front();
  if (step.kind == DesignStep::Kind::port) {
    for (const Wiring::Setting& setting : design_.wiring().settings_for(step)) apply(setting);
    return;
  }
  under_way_ = step;
  deadline_ = now + (step.kind == DesignStep::Kind::wait ? step.duration : kAxiPatience);
  // A write that was never answered cannot be withdrawn, so the bus takes no more.
  if (step.kind == DesignStep::Kind::axi_write && !axi_stuck_) {
    axi_request_ = !axi_request_;
    *instance_.port("vs_axi_request") = axi_request_ ? 1 : 0;
    *instance_.port<std::uint64_t>("vs_axi_address") = step.address;
    *instance_.port<std::uint64_t>("vs_axi_data") = step.value;
  }
}

bool StepQueue::go_on(Time now, std::uint32_t control) {
  if (under_way_ && !finish(now, control)) return false;
  under_way_.reset();
  deadline_ = kNever;
  if (steps_.empty()) return false;
  begin(now);
  return true;
}

}  // namespace vsensor
