#include "support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <vector>

#ifdef MILKRUN_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace milkrun {
namespace {

// Debian's TBB is not instrumented, so the thread sanitizer must be told of the fork and the join.
#ifdef MILKRUN_THREAD_SANITIZER
void hand_over(void* token) { __tsan_release(token); }
void take_over(void* token) { __tsan_acquire(token); }
#else
void hand_over(void* /*token*/) {}
void take_over(void* /*token*/) {}
#endif

}  // namespace

int thread_count(int requested) {
  const int cores = tbb::info::default_concurrency();
  return requested > 0 ? std::min(requested, cores) : cores;
}

void parallel_for(int count, int threads, const std::function<void(int)>& body) {
  const int workers = std::min(count, thread_count(threads));
  if (workers <= 1) {
    for (int index = 0; index < count; ++index) body(index);
    return;
  }
  std::vector<std::exception_ptr> errors(count);
  std::atomic<int> next = 0;  // Indices start in order, so that early results come first.
  hand_over(&next);
  tbb::task_arena(workers).execute([&] {
    tbb::parallel_for(0, workers, [&](int /*worker*/) {
      take_over(&next);
      for (int index = next++; index < count; index = next++) {
        try {
          body(index);
        } catch (...) {
          errors[index] = std::current_exception();
        }
      }
      hand_over(&errors);
    });
  });
  take_over(&errors);
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace milkrun
