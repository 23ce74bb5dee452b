#pragma once

#include <cstdint>
#include <systemc>
#include <tlm>

namespace vsensor {

// The ignorable extension on each transaction of a sensor's `lines` socket. The transaction is a
// write, made as LV falls, of one std::uint16_t for each clock with FV and LV high. Its address is
// the number of bytes of the frame that came before it.
struct LineExtension : tlm::tlm_extension<LineExtension> {
  std::uint64_t frame = 0;  // Counts FV's rises, from 0.
  int row = 0;
  // Whether the frame was to end with this line. One that is cut short has no such line.
  bool last = false;
  sc_core::sc_time frame_start;  // FV's rise.
  sc_core::sc_time start;        // LV's rise and fall.
  sc_core::sc_time end;
  double pixclk_hz = 0;

  tlm::tlm_extension_base* clone() const override { return new LineExtension(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const LineExtension&>(other);
  }
};

}  // namespace vsensor
