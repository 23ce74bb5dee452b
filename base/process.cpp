#include "base/process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <poll.h>
#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>
#include <system_error>
#include <thread>

#include "base/child_process.h"
#include "base/error.h"
#include "base/text.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxOutputKept = std::size_t{16} << 20;
constexpr double kSecondsToWindUp = 2;

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category());
  }
  ~Pipe() {
    close_end(0);
    close_end(1);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int end(int which) const { return ends_[which]; }
  void close_end(int which) {
    if (ends_[which] >= 0) close(ends_[which]);
    ends_[which] = -1;
  }
  void read_into(std::string& text) {
    std::array<char, 1 << 16> block{};
    const ssize_t count = read(ends_[0], block.data(), block.size());
    if (count == 0) close_end(0);
    if (count > 0 && text.size() < kMaxOutputKept) text.append(block.data(), count);
  }

 private:
  std::array<int, 2> ends_{};
};

std::vector<std::string> environment_with(const std::vector<std::string>& changes) {
  std::vector<std::string> entries = changes;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::strcspn(*entry, "=") + 1);
    const auto replaces = [&](const std::string& change) { return starts_with(change, name); };
    if (std::none_of(changes.begin(), changes.end(), replaces)) entries.emplace_back(*entry);
  }
  return entries;
}

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  std::transform(strings.begin(), strings.end(), pointers.begin(),
                 [](std::string& text) { return text.data(); });
  return pointers;
}

// 0, or the error number.
int spawn(const ProcessRequest& request, const std::vector<ChildProcess::Redirection>& files,
          bool has_input, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (!has_input)
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const auto& [ours, theirs] : files) posix_spawn_file_actions_adddup2(&actions, ours, theirs);
  if (!request.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, request.folder.c_str());
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (request.time_limit_s > 0) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::vector<std::string> arguments = request.arguments;
  std::vector<std::string> environment = environment_with(request.environment);
  const int error = posix_spawnp(&child, arguments.at(0).c_str(), &actions, &attributes,
                                 pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

void set_ending(int status, ProcessResult& result) {
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.status = result.signal != 0 ? 128 + result.signal : WEXITSTATUS(status);
}

}  // namespace

ProcessResult run_process(const ProcessRequest& request) {
  ProcessResult result;
  Pipe out;
  Pipe err;
  pid_t child = 0;
  if (const int error = spawn(request, {{out.end(1), STDOUT_FILENO}, {err.end(1), STDERR_FILENO}},
                              false, child)) {
    result.status = 127;
    result.err = "cannot run " + request.arguments[0] + ": " + std::strerror(error);
    return result;
  }
  out.close_end(1);
  err.close_end(1);

  const auto began = std::chrono::steady_clock::now();
  const pid_t addressee = request.time_limit_s > 0 ? -child : child;
  std::optional<double> interrupted_at;
  int status = 0;
  for (bool ended = false;;) {
    std::array<pollfd, 2> pipes{{{out.end(0), POLLIN, 0}, {err.end(0), POLLIN, 0}}};
    const bool open = out.end(0) >= 0 || err.end(0) >= 0;
    const int ready = poll(pipes.data(), pipes.size(), ended ? 0 : open ? 50 : 1);
    if (pipes[0].revents != 0) out.read_into(result.out);
    if (pipes[1].revents != 0) err.read_into(result.err);
    if (ended && ready == 0) break;
    ended = ended || waitpid(child, &status, WNOHANG) != 0;
    if (ended) continue;

    const double elapsed =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    if (!interrupted_at) {
      result.timed_out = request.time_limit_s > 0 && elapsed > request.time_limit_s;
      if (result.timed_out || (request.cancelled && request.cancelled())) {
        kill(addressee, SIGINT);
        interrupted_at = elapsed;
      }
    } else if (elapsed > *interrupted_at + kSecondsToWindUp) {
      kill(addressee, SIGKILL);
    }
  }
  set_ending(status, result);
  return result;
}

ChildProcess::ChildProcess(const ProcessRequest& request, const std::vector<Redirection>& files) {
  if (const int error = spawn(request, files, true, id_)) {
    throw InputError({request.arguments[0]}, std::string("cannot run it: ") + std::strerror(error));
  }
}

ChildProcess::~ChildProcess() {
  for (int waited_ms = 0; !result(); ++waited_ms) {
    if (waited_ms > 1000 * kSecondsToWindUp) kill(id_, SIGKILL);
    poll(nullptr, 0, 1);
  }
}

const std::optional<ProcessResult>& ChildProcess::result() {
  int status = 0;
  if (!result_ && waitpid(id_, &status, WNOHANG) != 0) set_ending(status, result_.emplace());
  return result_;
}

int usable_processors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

std::filesystem::path own_executable() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::filesystem::path data_folder() {
  // The file that holds this code: the command, or a library in some other program.
  static const char anchor = 0;
  Dl_info info{};
  link_map* object = nullptr;
  dladdr1(&anchor, &info, reinterpret_cast<void**>(&object), RTLD_DL_LINKMAP);
  const bool in_library = object != nullptr && object->l_name[0] != 0;
  const std::filesystem::path folder =
      (in_library ? std::filesystem::weakly_canonical(object->l_name) : own_executable())
          .parent_path();
  // From bin, lib, lib/vsensor or a lib/ARCHITECTURE.
  const std::filesystem::path near = folder.parent_path() / "share" / "vsensor";
  const std::filesystem::path far = folder.parent_path().parent_path() / "share" / "vsensor";
  return in_library && !std::filesystem::exists(near) ? far : near;
}

}  // namespace vsensor
