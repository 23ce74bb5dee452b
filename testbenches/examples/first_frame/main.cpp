#include <vsensor/frame_collector.h>
#include <vsensor/mt9t031.h>

SC_MODULE(Bench) {
  vsensor::Mt9t031 camera{"camera", {vsensor::Scene::chart("colour")}};
  vsensor::I2cController i2c{"i2c"};
  vsensor::FrameCollector frames{camera};

  SC_CTOR(Bench) {
    i2c.socket.bind(camera.i2c);
    SC_THREAD(run);
  }
  void run() {
    i2c.write_burst(camera.device(), 0x03, {767, 1023});  // Rows and columns, less one.
    const vsensor::Frame frame = frames.next();
    frame.save("frame.png");
    std::cout << frame.width << " x " << frame.height << " " << frame.bayer << "\n";
    sc_core::sc_stop();
  }
};

int sc_main(int, char*[]) {
  Bench bench("bench");
  sc_core::sc_start();
  return 0;
}
