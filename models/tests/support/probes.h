#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <vsensor/scene.h>

#include <numeric>

#include "base/tests/support/support.h"
#include "models/tests/support/core_bench.h"

namespace vsensor::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

// A test of one part, with measurements that its tests share.
class PartTest : public ::testing::Test {
 protected:
  struct Pulse {
    std::int64_t rise;
    std::int64_t width;
  };

  // A register's reset value, and the bits that a write changes.
  struct RegisterFacts {
    std::uint16_t address;
    std::uint16_t reset;
    std::uint16_t mask;
  };

  explicit PartTest(const std::string& part) : bench(part) {}

  // For rc::check.
  static int pick(int min, int max) {
    return *rc::gen::resize(100, rc::gen::inRange(min, max + 1));
  }
  static RegisterWrite set(int address, int value) {
    return {static_cast<std::uint16_t>(address), static_cast<std::uint16_t>(value)};
  }
  static double mean(const MeasuredFrame& frame) {
    return std::accumulate(frame.pixels.begin(), frame.pixels.end(), 0.0) /
           static_cast<double>(frame.pixels.size());
  }
  static int pixel(const MeasuredFrame& frame, int x, int y) {
    return frame.pixels.at(y * frame.width + x);
  }
  // What show_addresses() puts at an array address.
  static int sample_at(int column, int row) {
    return (column * 37 + row * 101 + column * row) % 1024;
  }

  // A raw scene on the array's first 400 x 400 addresses.
  void show_addresses() {
    constexpr int kSize = 400;
    const Rect& active = bench.part().array.active;
    std::string pgm = "P5\n400 400\n" + std::to_string((1 << bench.part().array.bits) - 1) + "\n";
    for (int i = 0; i < kSize * kSize; ++i) {
      const int sample = sample_at(active.column + i % kSize, active.row + i / kSize);
      pgm += {static_cast<char>(sample >> 8), static_cast<char>(sample)};
    }
    show(Scene::raw(scratch_.write("addresses.pgm", pgm),
                    Scene::Address{active.column, active.row}));
  }
  void show(const Scene& scene) { bench.sensor().imager().set_scene(scene, bench.now()); }

  std::int64_t rise(const std::string& output) { return bench.wait_edge(output, true).cycle; }
  std::int64_t fall(const std::string& output) { return bench.wait_edge(output, false).cycle; }
  // The whole high pulses since the last clear_edges().
  std::vector<Pulse> pulses(const std::string& output) const {
    const std::vector<CoreBench::Edge> edges = bench.edges(output);
    std::vector<Pulse> found;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      if (!edges[i].level)
        found.push_back({edges[i - 1].cycle, edges[i].cycle - edges[i - 1].cycle});
    }
    return found;
  }
  // Holds an input at `level` for a number of clocks. Returns the first cycle that sees it.
  std::int64_t pulse(const std::string& pin, bool level, std::int64_t clocks) {
    const std::int64_t first = bench.cycle();
    bench.set_pin(pin, level);
    bench.wait_clocks(clocks);
    bench.set_pin(pin, !level);
    return first;
  }
  // A write that takes no time. Returns the first cycle that sees it.
  std::int64_t poke(std::uint16_t address, std::uint16_t value) {
    bench.sensor().debug_write(bench.now(), address, value);
    return bench.cycle();
  }
  // The outputs, a clock from now.
  const Span& pins() {
    bench.wait_clocks(1);
    return bench.last_span();
  }

  // The messages of one kind of diagnostic, a line each.
  std::string said(const std::string& id) {
    std::string text;
    for (const Diagnostic& one : bench.sensor().diagnostics().all()) {
      if (one.id == id) text += one.message + "\n";
    }
    return text;
  }
  std::string why_no_frame() { return bench.sensor().why_no_frame().value_or(""); }

  // Sets each bit of the register in turn, but those of `commands`, and reads it back.
  void expect_register(const RegisterFacts& facts, std::uint16_t commands = 0) {
    SCOPED_TRACE(address_label(facts.address));
    EXPECT_EQ(bench.read(facts.address), facts.reset);
    for (const unsigned pattern : {0xFFFFU, 0U, 0x5555U}) {
      const unsigned word = (pattern & ~commands) | (facts.reset & commands);
      bench.write({set(facts.address, static_cast<int>(word))});
      EXPECT_EQ(bench.read(facts.address), (word & facts.mask) | (facts.reset & ~facts.mask));
    }
    bench.write(facts.address, facts.reset);
  }

  CoreBench bench;

 private:
  Scratch scratch_;
};

}  // namespace vsensor::testing
