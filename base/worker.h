#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace vsensor {

// Does jobs in order on a thread of its own. What a job throws comes out of the next call, and
// the jobs after it are dropped.
class Worker {
 public:
  // `backlog` counts the job under way.
  explicit Worker(std::size_t backlog) : backlog_(backlog) {}
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // Waits while the backlog is full, which bounds the memory that jobs hold.
  void submit(std::function<void()> job);
  void drain();

 private:
  void work();

  std::size_t backlog_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> jobs_;
  std::exception_ptr error_;
  bool closing_ = false;
  std::thread thread_;
};

}  // namespace vsensor
