#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bus/i2c/controller.h"
#include "models/core/frame_meter.h"
#include "models/core/sensor.h"

namespace vsensor::testing {

// A sensor with a bus controller and a frame meter, and no kernel. Registers are reached over
// I2C at bit level. What goes wrong throws std::runtime_error, which fails the test.
class CoreBench : private SpanObserver {
 public:
  // A change of an output: "frame_valid", "line_valid" or a name in Part::outputs.
  struct Edge {
    std::int64_t cycle;
    Time time;
    bool level;
  };

  // The part's default clock and no noise, ready at time 0.
  static SensorConfig default_config(const std::string& part);
  explicit CoreBench(const std::string& part) : CoreBench(part, default_config(part)) {}
  CoreBench(const std::string& part, const SensorConfig& config);

  Sensor& sensor() { return *sensor_; }
  const Part& part() const { return sensor_->part(); }
  I2cWires& wires() { return wires_; }
  Time now() const { return now_; }
  // Cycles launched so far, and the last span of them, less its pointers.
  std::int64_t cycle() const { return cycle_; }
  const Span& last_span() const { return last_span_; }

  I2cResult transfer(const I2cTransfer& transfer);
  void write(std::uint16_t address, std::uint16_t value);
  void write(const WriteList& writes);
  std::uint16_t read(std::uint16_t address);
  void start_up() { write(part().driver->start_up(sensor_->extclk())); }
  void set_pin(const std::string& name, bool level);

  void wait(Time duration);
  void wait_clocks(std::int64_t cycles);
  // Until an output next changes to `level`.
  Edge wait_edge(const std::string& output, bool level);
  // The next frame whose FV rises, after passing over `skip` of them. Ends at its FV fall.
  MeasuredFrame capture(int skip = 0);
  // The same without pixels, which is much quicker.
  MeasuredFrame measure(int skip = 0);

  // Two of the shortest pulses of Sensor::trigger_timing(), `period` apart, and then a long rest.
  // Returns how many trigger-too-early and trigger-too-short they bring.
  std::int64_t trigger_twice(Time period);

  // Every change of that output since the last clear_edges().
  std::vector<Edge> edges(const std::string& output) const;
  void clear_edges();

  std::int64_t count(const std::string& diagnostic_id);
  // "id: message" of each warning and error.
  std::vector<std::string> warnings();

 private:
  void observe(const Span& span) override;
  std::size_t output_index(const std::string& output) const;
  // Goes on by one span, or by its first cycle alone if an output changes there.
  void step(Time deadline);
  MeasuredFrame next_frame(int skip, bool pixels);

  std::unique_ptr<Sensor> sensor_;
  I2cWires wires_;
  FrameMeter meter_;
  Time now_ = 0;
  std::int64_t cycle_ = 0;
  Span last_span_;
  std::vector<std::vector<Edge>> edges_;
};

}  // namespace vsensor::testing
