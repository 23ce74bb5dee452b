// Offers one Verilated design through design_abi.h. It is compiled together with the design's
// code, after these are defined:
//   VSENSOR_PORTS(PORT)  PORT(name) for each port of the wrapper
//   VSENSOR_DELAYS       1 if the design has #delays
//   VSENSOR_TIMERS       1 if it has cells that use timers.h
//   VSENSOR_ROOT_FUNCTION, VSENSOR_REGION_FUNCTIONS  at most one is 1; see GeneratedCode::Entry
//   VSENSOR_SMALL        1 if the logic is small enough to be inlined
//   VSENSOR_MEDIUM       1 if it is small enough for a second copy, in one function
//   VSENSOR_TAP          1 if the wrapper has vs_tap and vs_ready
//   VSENSOR_REACTS_TO_DATA  see DesignLibrary::reacts_to_data()
//   VSENSOR_CLOCK_LOOP   1 if the text of build/edge_logic.h comes before this file

#include <cstring>
#include <memory>

#include "Vdesign.h"
#include "context.h"
#if VSENSOR_CLOCK_LOOP
#include "clock_loop.h"
#endif
#if VM_TRACE
#include "trace.h"
#endif

#define VSENSOR_DIRECT (VSENSOR_ROOT_FUNCTION || VSENSOR_REGION_FUNCTIONS)

// What holds the ports. Without a shortcut, only Verilator's documented interface is used.
#if VSENSOR_DIRECT
#include "Vdesign___024root.h"
using Root = Vdesign___024root;
#else
using Root = Vdesign;
#endif

#if VSENSOR_ROOT_FUNCTION
void Vdesign___024root___eval(Root*);
#elif VSENSOR_REGION_FUNCTIONS
void Vdesign___024root___eval_sample(Root*);
bool Vdesign___024root___eval_ico(Root*, CData first_pass);
bool Vdesign___024root___eval_act(Root*);
bool Vdesign___024root___eval_inact(Root*);
bool Vdesign___024root___eval_nba(Root*);
bool Vdesign___024root___eval_obs(Root*);
bool Vdesign___024root___eval_react(Root*);
void Vdesign___024root___eval_postponed(Root*);
#endif

namespace vsensor::abi {

struct Instance {
  VsensorContext context;
  std::unique_ptr<Vdesign> model;
  Root* root = nullptr;
};

namespace {

void enter(Instance* instance) { Verilated::threadContextp(&instance->context); }

Instance* create(Host* host) {
  auto* instance = new Instance;
  enter(instance);
  instance->context.host = host;
  instance->context.threads(1);
  // Or $random would go on from what another design on this thread has drawn.
  instance->context.randSeed(1);
  instance->context.traceEverOn(VM_TRACE);
  // $test$plusargs is an error unless some command line was given.
  const char* no_arguments[] = {"vsensor"};
  instance->context.commandArgs(1, no_arguments);
  instance->model = std::make_unique<Vdesign>(&instance->context);
#if VSENSOR_DIRECT
  instance->root = instance->model->rootp;
#else
  instance->root = instance->model.get();
#endif
  return instance;
}

void destroy(Instance* instance) {
  enter(instance);
  try {
    if (instance->context.ended == 0) instance->model->final();
  } catch (const VsensorContext::Fatal&) {
    // The run is over, and the host has been told.
  }
  delete instance;
}

void* port(Instance* instance, const char* wanted) {
#define VSENSOR_FIND_PORT(name) \
  if (std::strcmp(wanted, #name) == 0) return &instance->root->name;
  VSENSOR_PORTS(VSENSOR_FIND_PORT)
  return nullptr;
}

#if VSENSOR_REGION_FUNCTIONS
inline void count_pass(int& passes) {
  if (VL_UNLIKELY(++passes > kConvergeLimit)) VL_FATAL_MT("", 0, "", "did not converge");
}

// The scheduler of IEEE 1800, 4.5: when a region has done something, those before it run again.
template <bool (*kLast)(Root*), bool (*... kEarlier)(Root*)>
inline void run_regions(Root* root) {
  int passes = 0;
  do {
    count_pass(passes);
    if constexpr (sizeof...(kEarlier) > 0) run_regions<kEarlier...>(root);
  } while (kLast(root));
}
#endif

// Vdesign::eval() wraps the design's logic in bookkeeping for threads and tracing,
// which costs as much as a small design does.
inline void settle(Root* root) {
#if VSENSOR_ROOT_FUNCTION
  Vdesign___024root___eval(root);
#elif VSENSOR_REGION_FUNCTIONS
  Vdesign___024root___eval_sample(root);
  if (Vdesign___024root___eval_ico(root, true)) {
    for (int passes = 1; Vdesign___024root___eval_ico(root, false);) count_pass(passes);
  }
  run_regions<Vdesign___024root___eval_react, Vdesign___024root___eval_obs,
              Vdesign___024root___eval_nba, Vdesign___024root___eval_inact,
              Vdesign___024root___eval_act>(root);
  Vdesign___024root___eval_postponed(root);
#else
  root->eval();
#endif
}

template <bool kPlain>
std::uint32_t eval(Instance* instance, std::int64_t picoseconds) {
  instance->context.time(picoseconds);
  if (VSENSOR_TIMERS) instance->context.timers.advance(picoseconds);
  try {
    if (kPlain) instance->model->eval();
    if (!kPlain) settle(instance->root);
  } catch (const VsensorContext::Fatal&) {
    return kEnded;
  }
  return instance->root->vs_control | instance->context.ended;
}

template <bool kStalls>
void play_edges(Instance* instance, Root* root, const Burst* burst, const std::int64_t* times,
                const std::uint16_t* dout, std::uint32_t* samples, int* passed) {
  const std::uint8_t* ready = burst->ready;
  int done = 0;
  const auto edge = [&](std::uint8_t level) {
    instance->context.time(times[done]);
    *passed = ++done;
#if VSENSOR_TAP
    if (level == burst->tap_level) {
      // Unrolled, so that it is not made one wide load of words that have just been stored.
#pragma GCC unroll 32
      for (std::size_t i = 0; i < sizeof root->vs_tap / sizeof *samples; ++i) {
        *samples++ = root->vs_tap[i];
      }
    }
#endif
    root->vs_pixclk = level;
    settle(root);
#if VSENSOR_TAP
    if (kStalls && level == burst->tap_level && *ready++ != root->vs_ready) {
      root->vs_ready ^= 1;
      settle(root);
    }
#endif
    if (level == burst->launch_level && dout != nullptr) {
      root->vs_dout = *dout++;
      if (VSENSOR_REACTS_TO_DATA) settle(root);
    }
    return done < burst->edges && (root->vs_control | instance->context.ended) == burst->control;
  };
  while (edge(0) && edge(1)) continue;
}

// With a small design's logic inlined here, the compiler knows the clock's level at each step and
// drops most of Verilator's scheduling, which makes the loop several times as fast. For that it
// must see that no pointer leads to the design's state but `root`.
#if VSENSOR_SMALL && VSENSOR_DIRECT
[[gnu::flatten, gnu::noinline]]
#endif
void play_inlined(Instance* instance, Root* __restrict root,
                  const Burst* __restrict burst, const std::int64_t* __restrict times,
                  const std::uint16_t* __restrict dout, std::uint32_t* __restrict samples,
                  int* __restrict passed) {
  play_edges<false>(instance, root, burst, times, dout, samples, passed);
}

void play(Instance* instance, Burst* burst) {
  try {
    const auto loop = burst->ready != nullptr ? play_edges<true> : play_inlined;
    loop(instance, instance->root, burst, burst->times, burst->dout, burst->samples,
         &burst->passed);
  } catch (const VsensorContext::Fatal&) {
    // The context has been marked as ended.
  }
  burst->control = instance->root->vs_control | instance->context.ended;
}

#if VSENSOR_CLOCK_LOOP
using Loop = ClockLoop<EdgeLogic, Root, settle>;

void describe_clocks(Instance* instance, ClockInfo* clocks) {
  Loop::describe(instance->context, instance->root, clocks);
}

bool timers_are_steady(Instance* instance) { return instance->context.timers.steady(); }

void run_clocks(Instance* instance, ClockRun* run) {
  Loop loop(instance->context, instance->root, *run);
  try {
    loop.play();
  } catch (const VsensorContext::Fatal&) {
    loop.run().control = kEnded;
  }
  *run = loop.run();
}
#else
constexpr auto describe_clocks = nullptr;
constexpr auto timers_are_steady = nullptr;
constexpr auto run_clocks = nullptr;
#endif

#if VSENSOR_DELAYS || VSENSOR_TIMERS
std::int64_t next_delay(Instance* instance) {
  std::int64_t next = instance->context.timers.next(*instance->context.host);
#if VSENSOR_DELAYS
  if (instance->model->eventsPending()) {
    next = std::min<std::int64_t>(next, instance->model->nextTimeSlot());
  }
#endif
  return next == kNoTimer ? -1 : next;
}
#else
constexpr auto next_delay = nullptr;
#endif

#if VM_TRACE
Tracer* open_trace(Instance* instance) { return make_tracer(*instance->model); }
#else
constexpr auto open_trace = nullptr;
#endif

}  // namespace

extern "C" __attribute__((visibility("default"))) const Functions vsensor_design = {
    create,          destroy,           port,       enter,      eval<true>, eval<false>, play,
    describe_clocks, timers_are_steady, run_clocks, next_delay, open_trace};

}  // namespace vsensor::abi
