#include "web/job_runner.hpp"

#include "output/result_json.hpp"
#include "web/folder.hpp"

namespace milkrun::web {

JobRunner::~JobRunner() {
  stop();
  if (thread_.joinable()) thread_.join();
}

void JobRunner::start(const std::string& kind, Json about, Work work) {
  const std::scoped_lock lock(mutex_);
  if (!running_.is_null()) throw Conflict("Other work is still running. Wait for it, or stop it.");
  if (thread_.joinable()) thread_.join();
  stopping_ = false;
  started_ = std::chrono::steady_clock::now();
  running_ = {{"kind", kind}, {"number", ++count_}, {"about", std::move(about)}, {"stage", "starting"}};
  thread_ = std::thread([this, kind, work = std::move(work)] { run(kind, work); });
}

void JobRunner::run(const std::string& kind, const Work& work) {
  const auto note_progress = [this](const Progress& progress) {
    const std::scoped_lock lock(mutex_);
    running_["stage"] = progress.stage;
    running_["fraction"] = to_json(progress.fraction);
    if (progress.best_cost) running_["best_cost"] = *progress.best_cost;
  };
  Remarks remarks;
  Answer answer;
  try {
    answer = work({note_progress, [this] { return stopping_.load(); }}, remarks);
  } catch (const std::exception& failure) {
    answer.summary["error"] = error_json(failure);
  }
  const std::scoped_lock lock(mutex_);
  answer.summary.update({{"number", count_},
                         {"about", running_["about"]},
                         {"stopped", stopping_.load()},
                         {"notes", remarks.notes},
                         {"warnings", remarks.warnings}});
  finished_[kind] = std::move(answer.summary);
  results_[kind] = std::move(answer.result);
  running_ = nullptr;
}

Json JobRunner::status() const {
  const std::scoped_lock lock(mutex_);
  Json running = running_;
  if (!running.is_null())
    running.update(
        {{"seconds", std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count()},
         {"stopping", stopping_.load()}});
  return {{"running", running}, {"finished", finished_}};
}

std::shared_ptr<const app::Result> JobRunner::result(const std::string& kind) const {
  const std::scoped_lock lock(mutex_);
  const auto found = results_.find(kind);
  if (found == results_.end() || !found->second) throw InputError("There is no such result. Run it again.");
  return found->second;
}

Json error_json(const std::exception& failure) {
  Json json = {{"message", failure.what()}};
  if (const auto* input = dynamic_cast<const InputError*>(&failure))
    json["problems"] = to_json(input->problems());
  return json;
}

}  // namespace milkrun::web
