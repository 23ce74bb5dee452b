#pragma once

#include <vsensor/i2c.h>
#include <vsensor/scene.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <systemc>
#include <vector>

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

// A frame as measured on a sensor's outputs, in the terms of report.json.
struct Frame {
  int width = 0;
  int height = 0;
  int bits = 0;
  std::string bayer;  // "GRBG" and so on, or "MONO".
  int pedestal = 0;
  double pixclk_hz = 0;
  std::int64_t line_clocks = 0;
  std::int64_t fv_clocks = 0;
  std::int64_t period_clocks = 0;  // 0 for the first frame after a reset or a standby.
  double start_s = 0;
  double exposure_s = 0;
  bool complete = false;
  // width x height values of DOUT, row after row.
  std::vector<std::uint16_t> pixels;

  std::string checksum() const;
  // A .pgm holds the exact values, and a .png a developed picture. Throws if it cannot.
  void save(const std::filesystem::path& file) const;
};

// What a design's output tells the scoreboard.
struct OutputFormat {
  int bits = 0;  // The design keeps this many top bits of a pixel; 0 is all.
  bool marks_frame_starts = false;
  bool marks_line_ends = false;
  int latency_frames = 0;  // A frame may come out this many frames late.
};

struct Verdict {
  bool passed = false;
  std::string summary;  // "PASSED: ..." or "FAILED: ...", with the first cause.
  std::int64_t pixels_compared = 0;
  std::int64_t mismatches = 0;
  std::string fault;  // The scoreboard's name for the first, such as "stuck-bit".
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
  // From now on, warnings are reported as errors.
  void set_strict(bool strict = true);

  // These take their real time, so call them from a thread. They use an I2C controller of their
  // own, which no port shows. Unusable input throws std::runtime_error.
  // Any step of a scenario, or a list of them: "fault: {cut_frame: {row: 10}}".
  void step(const std::string& text);
  // A register file of any format.
  void load(const std::filesystem::path& file, const std::string& preset = "");
  // Waits until so many more frames have begun and ended, and returns the last.
  Frame capture(int frames = 1);

  // From now on every captured frame must come back through put_pixel() or put_frame(). One that
  // does not is reported with its cause, as an error of type /vsensor/rtl-mismatch.
  void check_output(const OutputFormat& format = {});
  // In a Lockstep's callback, give its Pins::time_ps.
  void put_pixel(std::uint16_t value, bool frame_start = false, bool line_end = false,
                 std::optional<std::uint64_t> time_ps = {});
  void put_frame(const std::vector<std::uint16_t>& pixels, int width);
  // From a thread: waits for the frames that are still due. A failure is also reported.
  Verdict finish();

 protected:
  ImageSensor(const sc_core::sc_module_name& name, const char* part,
              const SensorSettings& settings);
  void end_of_elaboration() override;

 private:
  friend struct ImageSensorState;
  std::unique_ptr<struct ImageSensorState> state_;
};

}  // namespace vsensor
