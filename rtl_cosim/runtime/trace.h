#pragma once

#include "Vdesign.h"
#include "trace_abi.h"
#include "verilated_vcd_c.h"

namespace vsensor::abi {

class TextTracer final : public Tracer, VerilatedVcdFile {
 public:
  explicit TextTracer(Vdesign& model) { model.trace(&vcd_, 99); }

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

 private:
  bool open(const std::string&) override { return true; }
  void close() override {}
  ssize_t write(const char* text, ssize_t size) override {
    text_.append(text, size);
    return size;
  }

  std::string text_;
  VerilatedVcdC vcd_{this};
  std::uint64_t dumps_ = 0;
};

inline Tracer* make_tracer(Vdesign& model) { return new TextTracer(model); }

}  // namespace vsensor::abi
