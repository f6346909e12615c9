#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "app/result.hpp"
#include "milkrun/monitor.hpp"
#include "web/open_case.hpp"

namespace milkrun::web {

/// What a job leaves behind.
struct Answer {
  Json summary = Json::object();
  std::shared_ptr<const app::Result> result = {};  ///< For its page and files, if it has any.
};

using Work = std::function<Answer(const Monitor&, Remarks&)>;

/// Runs one long job at a time beside the server, and keeps the last answer of each kind. Safe to share
/// between threads.
class JobRunner {
 public:
  JobRunner() = default;
  JobRunner(const JobRunner&) = delete;
  JobRunner& operator=(const JobRunner&) = delete;
  /// Stops the job, and waits until it has kept what it has.
  ~JobRunner();

  /// `about` is passed on to the page. Throws a Conflict if a job is running.
  void start(const std::string& kind, Json about, Work work);
  void stop() { stopping_ = true; }
  /// The running job with its progress, and the last of each kind.
  [[nodiscard]] Json status() const;
  /// Throws an InputError if there is none.
  [[nodiscard]] std::shared_ptr<const app::Result> result(const std::string& kind) const;

 private:
  void run(const std::string& kind, const Work& work);

  mutable std::mutex mutex_;
  std::thread thread_;
  std::atomic<bool> stopping_ = false;
  std::chrono::steady_clock::time_point started_;
  int count_ = 0;
  Json running_;
  Json finished_ = Json::object();
  std::map<std::string, std::shared_ptr<const app::Result>> results_;
};

/// The message of a failure, and its problems or reasons.
Json error_json(const std::exception& failure);

}  // namespace milkrun::web
