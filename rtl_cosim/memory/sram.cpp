// Asynchronous SRAM.

#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/memory/memory.h"

namespace vsensor {
namespace {

class Sram final : public Memory {
 public:
  explicit Sram(const Context& context) : Memory(context) {}

  Time end_step(Time time, bool /*clock_rose*/, const std::uint32_t* before,
                const std::uint32_t* after) override {
    change(time, MemoryLevels(before), MemoryLevels(after));
    return due();
  }

 private:
  void change(Time time, MemoryLevels before, MemoryLevels after) {
    const std::uint64_t was_writing = written_bytes(before);
    const std::uint64_t writing = written_bytes(after);
    const bool moved = before.value(address_) != after.value(address_);
    // The address and the data need no hold time, so they may change as the write ends.
    const std::uint64_t ended = moved ? was_writing : was_writing & ~writing;
    // Registers that have not been clocked yet hold 0, which looks like a write.
    if (ended != 0 && write_began_ > 0) {
      require_gap(t_wp_, time, "the end of a write", write_began_, "its start");
      require_gap(t_dw_, time, "the end of a write", data_changed_, "the data's last change");
      write(time, before.value(address_), before.bytes(dq_out_), ended);
      if (moved && writing != 0) {
        report(kMemoryMarginal, time, "address",
               "the address changes while WE# is low, which can write to any address on the way; "
               "raise WE# between two writes");
      }
    }
    if (writing != 0 && (was_writing == 0 || ended != 0)) write_began_ = time;
    if (before.value(dq_out_) != after.value(dq_out_)) data_changed_ = time;

    if (after.high(ce_) || after.high(oe_) || !after.high(we_)) return;
    const std::uint64_t data = read_bytes(after.value(address_), all_bytes_);
    // Two drivers give the OR of their levels.
    if (layout_.bidirectional && (after.value(dq_out_) & ~(data | inputs().value(dq_in_))) != 0 &&
        enabled_bytes(after) != 0) {
      report(kMemoryMarginal, time, "contention",
             "the design drives DQ while OE# is low and WE# is high, so the SRAM drives it too");
    }
    set_later(time + read_delay_.value, dq_in_,
              read_bytes(after.value(address_), enabled_bytes(after)), true);
  }

  std::uint64_t enabled_bytes(MemoryLevels pins) const { return strobes_of(be_, ~pins.value(be_)); }
  std::uint64_t written_bytes(MemoryLevels pins) const {
    return pins.high(ce_) || pins.high(we_) ? 0 : enabled_bytes(pins);
  }

  const MemoryPin ce_ = layout_.pin("ce_n");
  const MemoryPin oe_ = layout_.pin("oe_n");
  const MemoryPin we_ = layout_.pin("we_n");
  const MemoryPin be_ = layout_.pin("be_n");
  const MemoryPin address_ = layout_.pin("address");
  const MemoryPin dq_out_ = layout_.pin("dq_out");
  const MemoryPin dq_in_ = layout_.pin("dq_in");
  const Limit t_wp_ = limit("t_wp");
  const Limit t_dw_ = limit("t_dw");
  const Limit read_delay_ = limit("read_delay");

  Time write_began_ = 0;
  Time data_changed_ = 0;
};

}  // namespace

std::unique_ptr<Memory> make_sram(const Memory::Context& context) {
  return std::make_unique<Sram>(context);
}

}  // namespace vsensor
