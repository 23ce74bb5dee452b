// The DPI-C functions as system tasks, for Icarus.

#include <vpi_user.h>

#include <array>
#include <cstddef>
#include <deque>
#include <string>
#include <vector>

#include "bindings/verilog/protocol.h"

namespace vsensor::verilog {
namespace {

std::vector<vpiHandle> all_of(PLI_INT32 type, vpiHandle parent) {
  std::vector<vpiHandle> found;
  // The scan that finds nothing frees the iterator.
  if (vpiHandle iterator = vpi_iterate(type, parent)) {
    while (vpiHandle next = vpi_scan(iterator)) found.push_back(next);
  }
  return found;
}

// One call in the Verilog source, whose handles are looked up once.
class Call {
 public:
  static Call& current() {
    static std::deque<Call> calls;
    vpiHandle handle = vpi_handle(vpiSysTfCall, nullptr);
    if (void* known = vpi_get_userdata(handle)) return *static_cast<Call*>(known);
    Call& call = calls.emplace_back();
    call.arguments_ = all_of(vpiArgument, handle);
    vpi_put_userdata(handle, &call);
    return call;
  }

  int integer(int index) const { return get(index, vpiIntVal).value.integer; }
  // Copied, since the simulator uses one buffer for all.
  std::string text(int index) const { return get(index, vpiStringVal).value.str; }
  long long time(int index) const {
    const s_vpi_time* halves = get(index, vpiTimeVal).value.time;
    return static_cast<long long>(std::uint64_t{halves->high} << 32 | halves->low);
  }

  void put_integer(int index, int number) const { put(arguments_[index], number); }
  void put_text(int index, std::string text) const {
    s_vpi_value value{vpiStringVal, {}};
    value.value.str = text.data();
    vpi_put_value(arguments_[index], &value, nullptr, vpiNoDelay);
  }
  // The last argument is a memory.
  template <typename Number>
  void fill_memory(const Number* numbers, std::size_t count) {
    while (cells_.size() < count) {
      cells_.push_back(vpi_handle_by_index(arguments_.back(), static_cast<int>(cells_.size())));
    }
    for (std::size_t i = 0; i < count; ++i) put(cells_[i], numbers[i]);
  }

 private:
  s_vpi_value get(int index, PLI_INT32 format) const {
    s_vpi_value value{format, {}};
    vpi_get_value(arguments_[index], &value);
    return value;
  }
  static void put(vpiHandle handle, long long number) {
    std::array<s_vpi_vecval, 2> halves{};
    halves[0].aval = static_cast<PLI_INT32>(number);
    halves[1].aval = static_cast<PLI_INT32>(number >> 32);
    s_vpi_value value{vpiVectorVal, {}};
    value.value.vector = halves.data();
    vpi_put_value(handle, &value, nullptr, vpiNoDelay);
  }

  std::vector<vpiHandle> arguments_;
  std::vector<vpiHandle> cells_;
};

// Of the reply that the module has just had; it asks for them before it yields.
std::size_t word_count = 0;

PLI_INT32 open_task(PLI_BYTE8*) {
  const Call& call = Call::current();
  int id = 0;
  vsensor_open(call.text(0).c_str(), call.text(1).c_str(), call.text(2).c_str(),
               call.text(3).c_str(), call.text(4).c_str(), call.text(5).c_str(),
               call.text(6).c_str(), call.text(7).c_str(), &id);
  call.put_integer(8, id);
  return 0;
}

PLI_INT32 request_task(PLI_BYTE8*) {
  Call& call = Call::current();
  std::array<long long, kReplySize> reply{};
  vsensor_request(call.integer(0), call.integer(1), call.time(2), call.integer(3), call.integer(4),
                  call.integer(5), call.integer(6), reply.data());
  word_count = reply[offsetof(Reply, word_count) / sizeof reply[0]];
  call.fill_memory(reply.data(), reply.size());
  return 0;
}

PLI_INT32 words_task(PLI_BYTE8*) {
  Call& call = Call::current();
  static std::array<std::uint32_t, kWords> words;
  vsensor_words(call.integer(0), words.data());
  call.fill_memory(words.data(), word_count);
  return 0;
}

PLI_INT32 message_task(PLI_BYTE8*) {
  const Call& call = Call::current();
  const char* message = nullptr;
  vsensor_message(call.integer(0), &message);
  call.put_text(1, message);
  return 0;
}

PLI_INT32 command_task(PLI_BYTE8*) {
  const Call& call = Call::current();
  int ticket = 0;
  vsensor_command(call.integer(0), call.integer(1), call.text(2).c_str(), call.integer(3),
                  call.integer(4), call.integer(5), &ticket);
  call.put_integer(6, ticket);
  return 0;
}

PLI_INT32 pixel_out_task(PLI_BYTE8*) {
  const Call& call = Call::current();
  vsensor_pixel_out(call.integer(0), call.time(1), call.integer(2), call.integer(3));
  return 0;
}

PLI_INT32 pixel_sent_task(PLI_BYTE8*) {
  const Call& call = Call::current();
  int value = 0;
  vsensor_pixel_sent(call.integer(0), call.integer(1), call.integer(2), &value);
  call.put_integer(3, value);
  return 0;
}

void register_task(const char* name, PLI_INT32 (*task)(PLI_BYTE8*)) {
  s_vpi_systf_data data{};
  data.type = vpiSysTask;
  data.tfname = const_cast<PLI_BYTE8*>(name);
  data.calltf = task;
  vpi_register_systf(&data);
}

void register_tasks() {
  register_task("$vsensor_open", open_task);
  register_task("$vsensor_request", request_task);
  register_task("$vsensor_command", command_task);
  register_task("$vsensor_pixel_out", pixel_out_task);
  register_task("$vsensor_pixel_sent", pixel_sent_task);
  register_task("$vsensor_words", words_task);
  register_task("$vsensor_message", message_task);
}

}  // namespace
}  // namespace vsensor::verilog

void (*vlog_startup_routines[])() = {vsensor::verilog::register_tasks, nullptr};
