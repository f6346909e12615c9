#pragma once

#include <memory>
#include <mutex>
#include <nlohmann/json.hpp>

#include "app/case.hpp"
#include "app/editor.hpp"

namespace milkrun::web {

using Json = nlohmann::ordered_json;

/// Keeps what a use case tells, for the page to show.
struct Remarks final : app::Listener {
  void note(std::string_view message) override { notes.emplace_back(message); }
  void warn(std::string_view message) override { warnings.emplace_back(message); }
  void warn(const std::vector<Problem>& problems) override {
    for (const Problem& problem : problems) warn(problem.text());
  }
  [[nodiscard]] input::Spelling spelling() const override { return {}; }

  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// An instance file as it was read, with or without errors. It never changes.
class OpenCase {
 public:
  explicit OpenCase(const std::string& file);

  /// Whether it and the files that it names are still as they were read.
  [[nodiscard]] bool is_current() const;
  /// Changes whenever one of those files may have.
  [[nodiscard]] std::string stamp() const;
  /// Its text, its problems, and what the page draws of it.
  [[nodiscard]] const Json& description() const { return description_; }
  /// These throw an InputError if it has errors.
  [[nodiscard]] const app::Case& given() const;
  [[nodiscard]] const app::PlanEditor& editor() const;

 private:
  void require_no_errors() const;

  std::map<std::string, std::string> stamps_;
  std::vector<Problem> errors_;
  std::optional<app::Case> given_;
  std::optional<app::PlanEditor> editor_;
  Json description_;
};

/// Reads a case again only when its files have changed. Safe to share between threads.
class CaseCache {
 public:
  std::shared_ptr<const OpenCase> open(const std::string& file);
  /// That of the case which was last opened.
  std::string stamp();

 private:
  std::mutex mutex_;
  std::string file_;
  std::shared_ptr<const OpenCase> latest_;
};

}  // namespace milkrun::web
