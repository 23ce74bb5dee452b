#pragma once

#include <vsensor/i2c.h>
#include <vsensor/scene.h>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <systemc>

namespace vsensor {

struct SensorSettings {
  // By default the colour chart.
  std::optional<Scene> scene = {};
  // 0 is the part's default input clock. A signal on the extclk port takes its place.
  double extclk_hz = 0;
  std::uint64_t seed = 1;
  bool noise = true;
  // The rate of transfers through the i2c socket.
  double i2c_hz = 400e3;
  // As a scenario's `options`, such as {{"mono", "true"}}.
  std::map<std::string, std::string> options = {};
};

// What all parts have; <vsensor/mt9t031.h> and its like add the rest of each one's pins.
//
// Every port and socket may stay unbound: such an input rests at the level that lets the part
// run, and such an output costs nothing. The part is powered, reset and ready at time 0.
// Diagnostics go to sc_report with the message type /vsensor/ID. Unusable settings throw.
class ImageSensor : public sc_core::sc_module {
 public:
  Input<bool> extclk{"extclk"};
  Input<bool> reset_bar{"reset_bar"};
  // The resolved I2C lines, and true while the sensor pulls SDATA low. Bind all three or none.
  Input<bool> sclk{"sclk"};
  Input<bool> sdata{"sdata"};
  Output<bool> sdata_pull{"sdata_pull"};

  // The others change one delta cycle after PIXCLK's launch edge. High impedance reads 0.
  Output<bool> pixclk{"pixclk"};
  Output<bool> frame_valid{"frame_valid"};
  Output<bool> line_valid{"line_valid"};
  Output<std::uint32_t> dout{"dout"};
  // False while DOUT is high impedance.
  Output<bool> dout_driven{"dout_driven"};

  // I2C at the addresses of <vsensor/i2c.h>, and a transaction a line as in <vsensor/line.h>.
  TargetSocket i2c{"i2c"};
  InitiatorSocket lines{"lines"};

  ~ImageSensor() override;

  // Binds sclk, sdata and sdata_pull.
  void connect(I2cBus& bus);
  // Where it answers on the bus now.
  I2cDevice device();
  // Writes what makes the part stream its reset window. Call it from a thread.
  void start_up(I2cController& controller);
  // From now on.
  void set_scene(const Scene& scene);

 protected:
  ImageSensor(const sc_core::sc_module_name& name, const char* part,
              const SensorSettings& settings);
  void end_of_elaboration() override;

 private:
  friend struct ImageSensorState;
  std::unique_ptr<struct ImageSensorState> state_;
};

}  // namespace vsensor
