#pragma once

#include "web/folder.hpp"
#include "web/job_runner.hpp"

namespace milkrun::web {

/// Bytes for the browser.
struct Document {
  std::string bytes;
  std::string type;
  std::string download_as = {};  ///< Empty if it is to be shown.
};

/// All that the page can ask for, in the current folder. It knows nothing of HTTP. Safe to share between
/// threads.
class Workbench {
 public:
  /// `closing` tells work that a request waits for to stop.
  explicit Workbench(Monitor closing) : closing_(std::move(closing)) {}

  /// The page and its modules. Throws an InputError for another name.
  static Document asset(const std::string& name);
  Json answer(const std::string& action, const Json& request);
  /// A plan's report or export, a result's page or file, or a file of the folder.
  Document document(const std::string& subject, const Json& request);
  Json upload(const std::string& name, std::string_view bytes, const std::string& replaces) {
    return {{"version", folder_.write(name, bytes, replaces)}};
  }
  void stop_job() { jobs_.stop(); }

 private:
  Json status();
  Json add_example(const std::string& example);
  Json answer_for_case(const std::string& action, const Json& request);

  Monitor closing_;
  Folder folder_;
  CaseCache cases_;
  JobRunner jobs_;  ///< Last, so that its job ends before what that uses.
};

}  // namespace milkrun::web
