#include <vsensor/mt9t031.h>
// This header needs SystemC's before it.
#include <tlm_utils/tlm_quantumkeeper.h>

#include "camera_dma.h"
#include "driver.h"
#include "i2c_peripheral.h"
#include "interconnect.h"

using namespace sc_core;

// Runs the driver natively, up to a quantum ahead of the kernel.
class Cpu : public sc_module, private Hardware {
 public:
  tlm_utils::simple_initiator_socket<Cpu> bus{"bus"};
  sc_in<bool> interrupt{"interrupt"};

  explicit Cpu(const sc_module_name& name) : sc_module(name) {
    sc_spawn([this] {
      keeper_.reset();
      run_driver(*this);
      sc_stop();
    });
  }

 private:
  uint32_t access(tlm::tlm_command command, uint32_t address, uint32_t value) {
    sc_time delay = keeper_.get_local_time();
    if (!transact(bus, command, address, &value, sizeof value, delay)) {
      throw std::runtime_error("bus error");
    }
    keeper_.set_and_sync(delay);
    return value;
  }
  uint32_t load(uint32_t address) override { return access(tlm::TLM_READ_COMMAND, address, 0); }
  void store(uint32_t address, uint32_t value) override {
    access(tlm::TLM_WRITE_COMMAND, address, value);
  }
  void sleep_us(int microseconds) override {
    keeper_.set_and_sync(keeper_.get_local_time() + sc_time(microseconds, SC_US));
  }
  bool wait_for_interrupt() override {
    keeper_.sync();
    wait(sc_time(1, SC_SEC), interrupt.posedge_event());
    keeper_.reset();
    return interrupt.read();
  }

  tlm_utils::tlm_quantumkeeper keeper_;
};

int sc_main(int argc, char* argv[]) {
  tlm_utils::tlm_quantumkeeper::set_global_quantum(sc_time(50, SC_US));
  const auto scene = argc > 1 ? vsensor::Scene::image(argv[1]) : vsensor::Scene::chart();

  vsensor::Mt9t031 camera("camera", {scene});
  Cpu cpu("cpu");
  Router router("router");
  Memory memory("memory", kMemorySize);
  I2cPeripheral i2c("i2c");
  CameraDma dma("dma");
  sc_signal<bool> interrupt("interrupt");

  cpu.bus.bind(router.in);
  dma.memory.bind(router.in);
  router.map(kMemoryBase, kMemorySize, memory.socket);
  router.map(kI2cBase, kPeripheralSize, i2c.registers);
  router.map(kDmaBase, kPeripheralSize, dma.registers);
  i2c.wires.bind(camera.i2c);
  camera.lines.bind(dma.lines);
  dma.interrupt(interrupt);
  cpu.interrupt(interrupt);

  sc_start();
  std::cout << sc_time_stamp().to_seconds() << " s simulated\n";
  return 0;
}
