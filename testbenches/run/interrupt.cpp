#include "testbenches/run/interrupt.h"

#include <atomic>
#include <csignal>
#include <ctime>
#include <initializer_list>

namespace vsensor {
namespace {

std::atomic<int> caught_signal{0};
std::atomic<std::time_t> caught_at{0};

void on_interrupt(int number) {
  const std::time_t now = std::time(nullptr);
  if (caught_signal.exchange(number) == 0) {
    caught_at = now;
  } else if (now - caught_at > 1) {
    // `timeout` and its kin signal both the child and its group, so a prompt repeat means nothing.
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  // Leave nohup's choice alone.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

int interrupt_signal() { return caught_signal.load(std::memory_order_relaxed); }

}  // namespace vsensor
