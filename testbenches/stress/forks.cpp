#include "testbenches/stress/forks.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <set>
#include <system_error>

#include "base/error.h"
#include "base/output_file.h"
#include "testbenches/run/interrupt.h"

namespace vsensor {
namespace {

// How many results may wait behind a slow one, for each job.
constexpr std::size_t kResultsAheadPerJob = 64;

// The pipes from this process's forks.
std::set<int> pipes_from_forks;
// In a fork: its pipe to its parent, and those of the forks that it descends from.
std::vector<pollfd> pipes_to_parents;

struct ForkAbandoned {};

// The first byte of a fork's answer.
enum class ForkAnswer : char { result, input_error, other_error };

std::string answer_of(const std::function<std::string()>& work) {
  try {
    return static_cast<char>(ForkAnswer::result) + work();
  } catch (const InputError& error) {
    return static_cast<char>(ForkAnswer::input_error) + std::string(error.what());
  } catch (const std::bad_alloc&) {
    return static_cast<char>(ForkAnswer::other_error) + std::string("out of memory");
  } catch (const std::exception& error) {
    return static_cast<char>(ForkAnswer::other_error) + std::string(error.what());
  }
}

// It never returns to the parent's code, whose destructors are for the parent to run.
[[noreturn]] void serve_parent(int pipe, const std::function<std::string()>& work) {
  try {
    for (const int siblings_pipe : std::exchange(pipes_from_forks, {})) close(siblings_pipe);
    pipes_to_parents.push_back({pipe, 0, 0});
    catch_interrupts();
    const std::string answer = answer_of(work);
    for (std::size_t sent = 0; sent < answer.size();) {
      const ssize_t count = write(pipe, answer.data() + sent, answer.size() - sent);
      if (count < 0) _exit(1);
      sent += count;
    }
    _exit(0);
  } catch (...) {
    _exit(1);
  }
}

int entries_in(const char* folder) {
  std::error_code ignored;
  return static_cast<int>(std::distance(std::filesystem::directory_iterator(folder, ignored), {}));
}

}  // namespace

class Fork {
 public:
  explicit Fork(const std::function<std::string()>& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail(errno);
    pipe_ = ends[0];
    pipes_from_forks.insert(pipe_);
    // A design's $fflush would print the parent's buffered text again.
    std::fflush(nullptr);
    id_ = fork();
    if (id_ == 0) serve_parent(ends[1], work);
    const int error = errno;
    close(ends[1]);
    if (id_ > 0) return;
    close_pipe();
    fail(error);
  }
  ~Fork() { end(); }
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;

  bool running() const { return pipe_ >= 0; }
  int pipe() const { return pipe_; }

  // Waits for more of the answer, or for its end.
  void receive() {
    std::array<char, 4096> block{};
    const ssize_t count = read(pipe_, block.data(), block.size());
    if (count > 0) {
      answer_.append(block.data(), count);
    } else if (count == 0 || errno != EINTR) {
      end();
    }
  }

  // Tells the fork to stop, as does this process's end.
  void close_pipe() {
    if (running()) close(pipe_);
    pipes_from_forks.erase(std::exchange(pipe_, -1));
  }

  std::string result() {
    while (running()) receive();
    stop_if_abandoned();
    if (WIFSIGNALED(status_)) {
      throw std::runtime_error(std::string("a simulation was ended by a signal: ") +
                               strsignal(WTERMSIG(status_)));
    }
    if (status_ != 0 || answer_.empty()) throw std::runtime_error("a simulation was interrupted");
    const auto kind = static_cast<ForkAnswer>(answer_[0]);
    if (kind == ForkAnswer::input_error) throw InputError({}, answer_.substr(1));
    if (kind == ForkAnswer::other_error) throw std::runtime_error(answer_.substr(1));
    return answer_.substr(1);
  }

 private:
  [[noreturn]] static void fail(int error) {
    throw std::system_error(error, std::generic_category(), "cannot start a simulation");
  }

  void end() {
    close_pipe();
    while (id_ > 0 && waitpid(id_, &status_, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
  }

  pid_t id_ = 0;
  int pipe_ = -1;
  int status_ = 0;
  std::string answer_;
};

void Packet::carry_bytes(void* bytes, std::size_t size) {
  if (reading_) {
    read_ += bytes_.copy(static_cast<char*>(bytes), size, read_);
  } else {
    bytes_.append(static_cast<const char*>(bytes), size);
  }
}

bool can_fork() { return entries_in("/proc/self/task") == 1; }

int files_in_use() { return entries_in("/proc/self/fd") + TemporaryFolder::count(); }

void stop_if_abandoned() {
  if (pipes_to_parents.empty()) return;
  // A pipe without a reader reports an error.
  if (interrupt_signal() != 0 || poll(pipes_to_parents.data(), pipes_to_parents.size(), 0) > 0)
    throw ForkAbandoned{};
}

std::string run_in_fork(const std::function<std::string()>& work) { return Fork(work).result(); }

ForkQueue::ForkQueue(int count, int jobs, std::function<std::string(int)> work)
    : count_(count), jobs_(can_fork() ? jobs : 1), work_(std::move(work)) {}

ForkQueue::~ForkQueue() {
  for (const auto& fork : forks_) fork->close_pipe();
}

std::string ForkQueue::next() {
  if (jobs_ <= 1) return work_(started_++);
  for (;;) {
    std::vector<Fork*> running;
    for (const auto& fork : forks_) {
      if (fork->running()) running.push_back(fork.get());
    }
    if (!forks_.empty() && !forks_.front()->running()) break;
    while (started_ < count_ && running.size() < jobs_ &&
           forks_.size() < kResultsAheadPerJob * jobs_) {
      forks_.push_back(std::make_unique<Fork>([&] { return work_(started_); }));
      running.push_back(forks_.back().get());
      ++started_;
    }
    if (running.empty()) throw std::logic_error("a ForkQueue has no more results");
    std::vector<pollfd> pipes;
    pipes.reserve(running.size());
    for (const Fork* fork : running) pipes.push_back({fork->pipe(), POLLIN, 0});
    poll(pipes.data(), pipes.size(), -1);
    for (std::size_t i = 0; i < pipes.size(); ++i) {
      if (pipes[i].revents != 0) running[i]->receive();
    }
  }
  const std::unique_ptr<Fork> first = std::move(forks_.front());
  forks_.pop_front();
  return first->result();
}

}  // namespace vsensor
