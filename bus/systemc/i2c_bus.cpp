#include <vsensor/i2c.h>

#include <algorithm>
#include <deque>

#include "bus/systemc/kernel.h"

namespace vsensor {

class OpenDrainLine {
 public:
  explicit OpenDrainLine(const char* name) : level_(name, true) {}

  sc_core::sc_signal<bool>& level() { return level_; }
  sc_core::sc_signal<bool>& add_pull() {
    const std::string name = std::string(level_.basename()) + "_pull";
    return pulls_.emplace_back(sc_core::sc_gen_unique_name(name.c_str()));
  }
  void start() {
    std::vector<const sc_core::sc_event*> changes;
    changes.reserve(pulls_.size());
    for (const auto& pull : pulls_) changes.push_back(&pull.value_changed_event());
    spawn_method("resolve", changes, [this] {
      level_.write(
          std::none_of(pulls_.begin(), pulls_.end(), [](auto& pull) { return pull.read(); }));
    });
  }

 private:
  sc_core::sc_signal<bool> level_;
  std::deque<sc_core::sc_signal<bool>> pulls_;
};

struct I2cBus::State {
  OpenDrainLine scl{"scl"};
  OpenDrainLine sda{"sda"};
};

I2cBus::I2cBus(const sc_core::sc_module_name& name)
    : sc_module(name), state_(std::make_unique<State>()) {}
I2cBus::~I2cBus() = default;

sc_core::sc_signal_in_if<bool>& I2cBus::scl() { return state_->scl.level(); }
sc_core::sc_signal_in_if<bool>& I2cBus::sda() { return state_->sda.level(); }
sc_core::sc_signal<bool>& I2cBus::add_scl_pull() { return state_->scl.add_pull(); }
sc_core::sc_signal<bool>& I2cBus::add_sda_pull() { return state_->sda.add_pull(); }

void I2cBus::end_of_elaboration() {
  state_->scl.start();
  state_->sda.start();
}

}  // namespace vsensor
