#include "bindings/linux/session/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {
namespace {

// Returns 0 or an errno.
int decode_messages(std::string_view bytes, I2cTransfer& transfer) {
  while (!bytes.empty()) {
    std::array<std::uint16_t, 3> head{};
    if (bytes.size() < sizeof head) return EINVAL;
    std::memcpy(head.data(), bytes.data(), sizeof head);
    bytes.remove_prefix(sizeof head);
    const auto [address, read, size] = head;
    if (address > 0x7F || (read == 0 && bytes.size() < size)) return EINVAL;
    // The target would be left driving its first bit, so most adapters refuse it.
    if (read != 0 && size == 0) return EOPNOTSUPP;
    transfer.push_back({static_cast<std::uint8_t>(address), read != 0, {}});
    transfer.back().bytes.resize(size);
    if (read != 0) continue;
    std::copy_n(bytes.begin(), size, transfer.back().bytes.begin());
    bytes.remove_prefix(size);
  }
  return transfer.empty() ? EINVAL : 0;
}

// By Linux's Documentation/i2c/fault-codes.rst, and for a data byte by its bit-banging adapter.
int errno_of(I2cStatus status) {
  switch (status) {
    case I2cStatus::done:
      return 0;
    case I2cStatus::address_refused:
      return ENXIO;
    case I2cStatus::data_refused:
      return EIO;
    case I2cStatus::sda_stuck_low:
      break;
  }
  return EBUSY;
}

}  // namespace

void Session::append_to(Scenario& scenario, std::function<void(Session&)> software) {
  const auto steps = std::make_shared<std::optional<std::vector<Step>>>();
  const bool has_design = scenario.design != nullptr;
  const auto action = [=, software = std::move(software)](Camera& camera) {
    if (*steps) {
      for (const Step& step : **steps) step(camera.simulation());
      return;
    }
    Session session(camera.simulation(), has_design ? &steps->emplace() : nullptr);
    software(session);
    session.end_probing();
  };
  scenario.steps.push_back({0, 0, action});
}

Session::Session(Simulation& simulation, std::vector<Step>* kept)
    : simulation_(simulation), kept_(kept) {
  for (Camera* camera : simulation.cameras()) {
    if (camera->bus() == camera->index()) buses_.push_back(camera);
  }
}

void Session::play(const Step& step) {
  if (kept_ != nullptr) kept_->push_back(step);
  step(simulation_);
}

void Session::wait_until(Time time) {
  if (time <= simulation_.now()) return;
  play([time](Simulation& simulation) { simulation.wait(time - simulation.now()); });
}

void Session::set_origin(const std::string& origin) { simulation_.set_origin({origin}); }

Session::Reply Session::transfer(std::size_t bus, std::string_view messages) {
  I2cTransfer transfer;
  if (const int error = decode_messages(messages, transfer)) return {error};
  ++transfers_;
  Camera& camera = *buses_.at(bus);
  const I2cMessage& first = transfer.front();
  // i2cdetect writes nothing to each address, or reads one byte.
  const bool is_probe = transfer.size() == 1 && first.bytes.size() == (first.read ? 1 : 0);
  const bool scans = is_probe && last_probe_ && first.address == last_probe_->address + 1;
  const bool may_begin_scan = is_probe && first.address != camera.sensor().bus().address();
  if (scans) {
    camera.sensor().diagnostics().report(
        kI2cScan, simulation_.now(),
        fmt::format("the bus is scanned; the {} is at 0x{:02X}", camera.part().name,
                    camera.sensor().bus().address()),
        {}, simulation_.origin());
  } else {
    end_probing();
  }

  const I2cResult result = play_transfer(camera, transfer, scans || may_begin_scan);
  if (is_probe) last_probe_ = {first.address, std::nullopt, &camera};
  if (!scans && may_begin_scan && result.status != I2cStatus::done) {
    last_probe_->refusal = {
        {}, {}, simulation_.now(), camera.sensor().bus().last_refusal(), simulation_.origin()};
  }
  return {errno_of(result.status), {result.data.begin(), result.data.end()}};
}

I2cResult Session::play_transfer(Camera& camera, const I2cTransfer& transfer, bool is_probe) {
  const auto step = [index = camera.index(), transfer, is_probe](Simulation& simulation) {
    for (Camera* each : simulation.cameras()) each->sensor().bus().set_scanned(is_probe);
    I2cResult result = simulation.cameras()[index]->i2c().transfer(transfer, is_probe);
    for (Camera* each : simulation.cameras()) each->sensor().bus().set_scanned(false);
    return result;
  };
  if (kept_ != nullptr) kept_->emplace_back(step);
  return step(simulation_);
}

void Session::end_probing() {
  if (last_probe_ && last_probe_->refusal) {
    const Diagnostic& refusal = *last_probe_->refusal;
    last_probe_->camera->sensor().diagnostics().report(kI2cNoAcknowledge, refusal.time,
                                                       refusal.message, {}, refusal.origin);
  }
  last_probe_.reset();
}

}  // namespace vsensor
