#include "rtl_cosim/lockstep/board.h"
#include "rtl_cosim/lockstep/lockstep.h"
#include "testbenches/simulation/camera.h"
#include "testbenches/simulation/scheduler.h"

namespace vsensor {
namespace {

std::vector<LockstepLoop::Camera> loop_cameras(const std::vector<Camera*>& cameras) {
  std::vector<LockstepLoop::Camera> result;
  result.reserve(cameras.size());
  for (Camera* camera : cameras) {
    result.push_back({&camera->sensor(), &camera->sensor().bus(), camera->bus()});
  }
  return result;
}

class LockstepScheduler final : public Scheduler {
 public:
  LockstepScheduler(const std::vector<Camera*>& cameras, Board* board)
      : loop_(loop_cameras(cameras), board),
        stride_(board != nullptr ? 5 * kMillisecond : kSecond) {
    for (Camera* camera : cameras) {
      camera->frames().on_end = [this] { loop_.stop(); };
      camera->sensor().add_observer(camera->frames().meter());
    }
  }

  Time now() const override { return loop_.now(); }
  void advance(Time time) override { loop_.run_until(time); }
  Time stride() const override { return stride_; }
  void set_pin(std::size_t camera, int pin, bool level) override {
    loop_.set_input(camera, pin, level);
  }
  void drive_bus(std::size_t bus, bool scl, bool sda) override { loop_.drive_bus(bus, scl, sda); }
  bool sda(std::size_t bus) const override { return loop_.sda(bus); }
  PinStream* stream(std::size_t camera) override { return &loop_.stream(camera); }

 private:
  LockstepLoop loop_;
  Time stride_;
};

}  // namespace

std::unique_ptr<Scheduler> make_lockstep_scheduler(const std::vector<Camera*>& cameras,
                                                   Board* board) {
  return std::make_unique<LockstepScheduler>(cameras, board);
}

}  // namespace vsensor
