#pragma once

#include <deque>
#include <optional>
#include <string>

#include "bus/systemc/kernel.h"
#include "models/core/sensor.h"

namespace vsensor {

// Keeps a Sensor in step with the kernel. One Player moves it along; everything else reaches it
// through now(). Adapters start processes that refer to them, so they must outlive the simulation.
class SensorHost {
 public:
  class Player {
   public:
    virtual ~Player() = default;
    // Takes what it needs of every cycle launched at or before `time`. Any process may call it.
    virtual void catch_up(Time time) = 0;
    // The sensor has been run or changed since, so its peek() is dead.
    virtual void resume() = 0;
  };

  // The sensor, run until the present, for as long as this lives. Do not wait() meanwhile.
  class Access {
   public:
    explicit Access(SensorHost& host);
    ~Access();
    Access(const Access&) = delete;
    Access& operator=(const Access&) = delete;

    Sensor* operator->() const { return &host_.sensor_; }
    Time time() const { return time_; }

   private:
    SensorHost& host_;
    Time time_;
  };

  explicit SensorHost(Sensor& sensor) : sensor_(sensor) {}

  // host.now()->set_input(...). On its own, it brings the observers up to date.
  Access now() { return Access(*this); }
  // Only for what neither runs nor changes the sensor, and for the Player.
  Sensor& sensor() { return sensor_; }
  // Made late, so that users may still set the time resolution after making a module.
  const KernelClock& kernel() { return kernel_ ? *kernel_ : kernel_.emplace(); }
  Player* player() { return player_; }
  void set_player(Player& player) { player_ = &player; }

  // One more way to the sensor's SCLK and SDATA, which see the AND of them all. Attach it to an
  // I2cWires that is played in the kernel's time.
  I2cPins& add_bus_tap() { return taps_.emplace_back(*this, true); }
  // The same for the Player itself, which passes its own times.
  I2cPins& add_player_bus_tap() { return taps_.emplace_back(*this, false); }

 private:
  class BusTap : public I2cPins {
   public:
    BusTap(SensorHost& host, bool synchronise) : host_(host), synchronise_(synchronise) {}
    bool sense_i2c(Time time, bool scl, bool sda) override;

   private:
    SensorHost& host_;
    bool synchronise_;
    bool scl_ = true;
    bool sda_ = true;
  };

  Sensor& sensor_;
  std::optional<KernelClock> kernel_;
  Player* player_ = nullptr;
  std::deque<BusTap> taps_;
};

}  // namespace vsensor
