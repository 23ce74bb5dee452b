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
// Make it during elaboration, and keep it as long as the sensor runs.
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
  };

  // `evaluate` copies the pins to the design, calls its eval() and copies its pulls back. It is
  // called at every clock edge, with the old data on PIXCLK's launch edge, and must not wait or
  // use the sensor.
  Lockstep(ImageSensor& sensor, std::function<void(Pins&)> evaluate);
  ~Lockstep();

  // Toggles an input of the design, rising half a period after time 0.
  void add_clock(std::uint8_t& port, double hertz);
  // An output of the design drives the sensor's input of that name, such as "reset_bar".
  void add_input(const std::string& pin, const std::uint8_t& port);
  // Brings the design up to the kernel's time. Call it before reading or changing the design.
  void sync();

 private:
  class Player;
  std::unique_ptr<Player> player_;
};

}  // namespace vsensor
