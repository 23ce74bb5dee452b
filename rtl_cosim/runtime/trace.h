#pragma once

#include <cstring>

#include "Vdesign.h"
#include "trace_abi.h"
#include "verilated_vcd_c.h"

// Stands in for Verilator's trace buffer in the code that build/trace_code.cpp has copied, which
// is why the members have Verilator's names.
struct VsensorTraceBuffer {
  using Word = std::uint32_t;

  Word* oldp(Word code) const { return state.values + code; }
  const Word* wanted_below(const Word* old) const {
    return state.wanted_below + (old - state.values);
  }

  void chgBit(Word* old, CData value) { chgIData(old, value, 1); }
  void chgCData(Word* old, CData value, int bits) { chgIData(old, value, bits); }
  void chgSData(Word* old, SData value, int bits) { chgIData(old, value, bits); }
  void chgIData(Word* old, IData value, int bits) {
    value &= VL_MASK_I(bits);
    if (VL_UNLIKELY(*old != value)) record(old, value);
  }
  void chgQData(Word* old, QData value, int bits) {
    const Word words[] = {static_cast<Word>(value), static_cast<Word>(value >> 32)};
    chgWData(old, words, bits);
  }
  template <class Words>
  void chgWData(Word* old, const Words& words, int bits) {
    const int top = (bits - 1) / 32;
    Word differs = old[top] ^ (words[top] & VL_MASK_I(bits));
    for (int i = 0; i < top; ++i) differs |= old[i] ^ words[i];
    if (VL_LIKELY(differs == 0)) return;
    for (int i = 0; i < top; ++i) record(old + i, words[i]);
    record(old + top, words[top] & VL_MASK_I(bits));
  }
  void chgDouble(Word* old, double value) {
    QData bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    chgQData(old, bits, 64);
  }
  // A named event has no value, and is left out of waveforms.
  template <class Event>
  void chgEvent(Word* /*old*/, const Event& /*event*/) {}

  [[gnu::noinline]] void record(Word* old, Word value) {
    const Word* below = wanted_below(old);
    *old = value;
    if (below[0] != below[1]) *end++ = {below[0], value};
  }

  vsensor::abi::TraceState state;
  vsensor::abi::TraceChange* end;
};

// It is null unless build/trace_code.cpp knows this Verilator's code.
[[gnu::weak]] void vsensor_compare_signals(Vdesign& model, VsensorTraceBuffer* buffer);

namespace vsensor::abi {

class ModelTracer final : public Tracer, VerilatedVcdFile {
 public:
  explicit ModelTracer(Vdesign& model) : model_(model) { model.trace(&vcd_, 99); }

  std::string_view header() override {
    vcd_.open("design");
    vcd_.flush();
    return text_;
  }
  // Verilator ignores a second dump at one time, so these are numbered instead.
  std::string_view dump() override {
    text_.clear();
    vcd_.dump(++dumps_);
    vcd_.flush();
    return text_;
  }

  bool can_compare() const override { return vsensor_compare_signals != nullptr; }
  TraceChange* compare(TraceState state, TraceChange* changes) override {
    VsensorTraceBuffer buffer{state, changes};
    vsensor_compare_signals(model_, &buffer);
    return buffer.end;
  }

 private:
  bool open(const std::string&) override { return true; }
  void close() override {}
  ssize_t write(const char* text, ssize_t size) override {
    text_.append(text, size);
    return size;
  }

  Vdesign& model_;
  std::string text_;
  VerilatedVcdC vcd_{this};
  std::uint64_t dumps_ = 0;
};

inline Tracer* make_tracer(Vdesign& model) { return new ModelTracer(model); }

}  // namespace vsensor::abi
