#pragma once

#include <vsensor/image_sensor.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace vsensor {

// Runs a Verilated --cc design, or any other C++ model, edge by edge beside a sensor, with no
// kernel event per clock. The design trails the kernel by up to 100 us, and is brought up to date
// before anything touches the sensor. The sensor's pixel outputs and extclk must stay unbound.
// Make it during elaboration, and keep it as long as the sensor runs. All Locksteps of a program
// run on one clock, so several may serve one design.
class Lockstep {
 public:
  struct Pins {
    std::uint64_t time_ps = 0;
    // For the design's inputs. High impedance reads 0.
    bool pixclk = false;
    bool frame_valid = false;
    bool line_valid = false;
    bool strobe = false;
    bool flash = false;
    std::uint32_t dout = 0;
    bool sdata = true;  // The resolved line.
    // From a design that is the I2C controller: true pulls the line low.
    bool sclk_pull = false;
    bool sdata_pull = false;
    // The part's further outputs, a bit each in the order of its header.
    std::uint8_t outputs = 0;
    // After use_serial_lanes(): the two wires of each pair. Bits 0 to 3 are the data lanes, and
    // bit 4 is the clock lane.
    std::uint8_t lanes_p = 0;
    std::uint8_t lanes_n = 0;
  };

  // When the outputs reach the design, as a design file's `timing`. Times are in seconds.
  struct Timing {
    // From the data sheet. With `any`, an output is unsettled from `min` to `max`.
    enum class OutputDelay { none, min, typical, max, any };

    OutputDelay output_delay = OutputDelay::none;
    double skew = 0;  // How much longer the data takes than PIXCLK; may be negative.
    // Of the design's input flip-flops: an edge that breaks either samples garbage.
    double setup = 0;
    double hold = 0;
    double jitter = 0;  // Each PIXCLK edge is early or late by up to this.
  };

  // `evaluate` copies the pins to the design, calls its eval() and copies its pulls back. It is
  // called at every clock edge with the old data, and again when any other pin has changed. It must
  // not wait or use the sensor.
  Lockstep(ImageSensor& sensor, std::function<void(Pins&)> evaluate);
  ~Lockstep();

  // Toggles an input of the design, rising half a period after time 0.
  void add_clock(std::uint8_t& port, double hertz);
  // An output of the design drives the sensor's input of that name, such as "reset_bar".
  void add_input(const std::string& pin, const std::uint8_t& port);
  // Also plays the serial interface, bit by bit. Call it during elaboration.
  void use_serial_lanes();
  // From now on.
  void set_timing(const Timing& timing);
  // Brings the design up to the kernel's time. Call it before reading or changing the design.
  void sync();

 private:
  class Player;
  std::unique_ptr<Player> player_;
};

}  // namespace vsensor
