#include "bindings/tests/verilog/simulator.h"

#include <fmt/core.h>

#include <cmath>
#include <fstream>
#include <stdexcept>

#include "base/text.h"

namespace vsensor::testing {

Script::Script(const std::string& part, Frequency extclk, Time jitter)
    : part_(find_part(part)), extclk_(extclk) {
  clock(extclk, jitter);
  wait(std::max(part_.reset_time, kMicrosecond));
  pins(true, false);
  wait(extclk.periods(part_.extclks_after_reset));
  scenario_ = fmt::format("sensor: {}\nextclk: {}\nseed: 7\n{}steps:\n", part, extclk.hertz(),
                          part == "mt9t001" ? "options: {die: 3}\n" : "");
}

void Script::add(char command, std::int64_t a, std::int64_t b) {
  text_ += fmt::format("{} {} {}\n", command, a, b);
}

void Script::clock(Frequency frequency, Time jitter) {
  add('k', frequency.stopped() ? 0 : std::llround(kSecond / 2.0 / frequency.hertz()), jitter);
}

void Script::wait(Time duration) {
  // Verilator works out a delay in 32 bits.
  for (Time left = duration; left > 0; left -= kMillisecond) {
    add('t', (std::min(left, kMillisecond) + kNanosecond - 1) / kNanosecond, 0);
  }
  if (duration > 0) scenario_ += fmt::format("  - wait: {}ns\n", duration / kNanosecond);
}

void Script::write(const WriteList& writes) {
  for (const RegisterWrite& write : writes) {
    add('w', write.address, write.value);
    scenario_ += fmt::format("  - write: [{}, {}]\n", write.address, write.value);
    wait(write.delay_after);
  }
}

void Script::capture() {
  add('c', 0, 0);
  scenario_ += "  - capture: 1\n";
}

WriteList Script::start_small(std::size_t clock_setting) {
  const Driver& driver = *part_.driver;
  Mode mode;
  mode.width = std::max(32, driver.limits().min_width);
  mode.height = std::max(8, driver.limits().min_height);
  const std::vector<ClockSetting> clocks = driver.clocks(extclk_);
  WriteList writes = driver.start(clocks.at(clock_setting % clocks.size()), mode);
  write(writes);
  return writes;
}

Simulator::Simulator(const std::string& name, const std::string& testbench) {
  std::filesystem::copy(source_path("bindings/tests/verilog/" + testbench),
                        scratch_.path() / "tb.v");
  const bool icarus = name == "icarus";
  run_command_ = icarus ? "vvp $(vsensor flags vvp) tb" : "obj_dir/Vtb";
#ifdef __SANITIZE_ADDRESS__
  // The sanitizer's runtime must be loaded first, and the simulators' leaks are not ours.
  run_command_ =
      "ASAN_OPTIONS=detect_leaks=0 LD_PRELOAD=$(c++ -print-file-name=libasan.so) " + run_command_;
#endif
  const ProcessResult built =
      shell(icarus ? "iverilog -s tb -o tb tb.v $(vsensor flags iverilog)"
                   : "verilator --binary --timing --top tb tb.v $(vsensor flags verilator)"
                     " --unroll-count 1 --output-split 0");
  if (built.status != 0) throw std::runtime_error(built.err);
}

ProcessResult Simulator::shell(const std::string& command) const {
  return scratch_.run({"sh", "-c",
                       fmt::format("ulimit -c 0; PATH={}:$PATH; {}",
                                   shell_word(build_path("bin").string()), command)});
}

ProcessResult Simulator::run(const std::vector<Script>& scripts,
                             const std::string& plusargs) const {
  shell("rm -f *.script *.log");
  for (const Script& script : scripts) {
    scratch_.write(fmt::format("{}.script", script.part().name), script.text());
  }
  return shell(run_command_ + " " + plusargs);
}

BenchLog Simulator::log(const Script& script) const {
  std::ifstream file(scratch_.path() / fmt::format("{}.log", script.part().name));
  BenchLog log;
  std::string word;
  for (std::int64_t number = 0; file >> word >> number;) log[word].push_back(number);
  return log;
}

}  // namespace vsensor::testing
