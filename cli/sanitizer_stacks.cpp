// SystemC 2.3.4 tells AddressSanitizer of each change of stack, but gives the main stack a size of
// zero. An exception then leaves poison behind, and false reports follow. This fills the size in.

#ifdef __SANITIZE_ADDRESS__

#include <dlfcn.h>
#include <pthread.h>

#include <cstddef>
#include <utility>

namespace {

std::pair<void*, std::size_t> stack_of_this_thread() {
  std::pair<void*, std::size_t> stack;
  pthread_attr_t attributes;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, &stack.first, &stack.second);
  pthread_attr_destroy(&attributes);
  return stack;
}

}  // namespace

extern "C" void __sanitizer_start_switch_fiber(void** save, const void* bottom, std::size_t size) {
  static const auto start = reinterpret_cast<decltype(&__sanitizer_start_switch_fiber)>(
      dlsym(RTLD_NEXT, "__sanitizer_start_switch_fiber"));
  static const auto main_stack = stack_of_this_thread();
  if (size == 0) return start(save, main_stack.first, main_stack.second);
  start(save, bottom, size);
}

#endif
