#pragma once

#include <functional>

namespace milkrun {

/// The number of threads that `requested` stands for: every core if it is 0, and never more.
int thread_count(int requested);

/// Calls `body(0)` to `body(count - 1)` on up to `threads` threads (0: every core), and waits for them.
/// If any throws, the exception of the lowest index is rethrown. Calls may nest.
void parallel_for(int count, int threads, const std::function<void(int)>& body);

}  // namespace milkrun
