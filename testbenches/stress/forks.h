#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

// Work that is done in a fork of this process, which sees all of its memory and changes none.
namespace vsensor {

// A result on its way from a fork. A struct that cannot be copied byte for byte lists its members:
//   void carry(Packet& packet) { packet.carry(name, sizes); }
class Packet {
 public:
  template <class T>
  static std::string pack(T value) {
    Packet packet({}, false);
    packet.carry(value);
    return std::move(packet.bytes_);
  }
  template <class T>
  static T unpack(std::string bytes) {
    T value{};
    Packet(std::move(bytes), true).carry(value);
    return value;
  }

  template <class... T>
  void carry(T&... values) {
    (carry_one(values), ...);
  }

 private:
  Packet(std::string bytes, bool reading) : bytes_(std::move(bytes)), reading_(reading) {}

  template <class T>
  void carry_one(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      carry_bytes(&value, sizeof value);
    } else {
      value.carry(*this);
    }
  }
  template <class T>
  void carry_one(std::vector<T>& items) {
    carry_items(items);
  }
  void carry_one(std::string& text) { carry_items(text); }
  template <class Items>
  void carry_items(Items& items) {
    std::size_t size = items.size();
    carry_one(size);
    items.resize(size);
    for (auto& item : items) carry_one(item);
  }
  void carry_bytes(void* bytes, std::size_t size);

  std::string bytes_;
  bool reading_;
  std::size_t read_ = 0;
};

// False if the process has a second thread, which a fork would lack.
bool can_fork();

// Counts this process's open files and temporary folders, which it would share with a fork.
int files_in_use();

// Long work calls this often. In a fork that was interrupted, or whose result is no longer wanted,
// it throws, so that destructors remove the temporary files. Elsewhere it does nothing.
void stop_if_abandoned();

// Needs can_fork(). Throws what `work` threw, an InputError as such, and reports a crash likewise.
std::string run_in_fork(const std::function<std::string()>& work);

class Fork;

// Does work(0) to work(count - 1), `jobs` at a time, and hands out the results in that order.
class ForkQueue {
 public:
  ForkQueue(int count, int jobs, std::function<std::string(int)> work);
  // Stops the work that is still under way.
  ~ForkQueue();
  ForkQueue(const ForkQueue&) = delete;
  ForkQueue& operator=(const ForkQueue&) = delete;

  // Throws as run_in_fork() does.
  std::string next();

 private:
  int count_;
  std::size_t jobs_;
  std::function<std::string(int)> work_;
  int started_ = 0;
  std::deque<std::unique_ptr<Fork>> forks_;
};

}  // namespace vsensor
