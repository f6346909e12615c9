#include "web/open_case.hpp"

#include <algorithm>

#include "app/check.hpp"
#include "input/text/encoding.hpp"
#include "input/text/file.hpp"
#include "model/supply_record.hpp"
#include "output/result_json.hpp"
#include "report/fit_page.hpp"
#include "report/page_data.hpp"
#include "web/folder.hpp"

namespace milkrun::web {

OpenCase::OpenCase(const std::string& file) : stamps_{{file, stamp_of(file)}} {
  const std::string bytes = input::read_bytes(Folder::checked(file));
  input::Reading reading = input::inspect_instance(file);
  errors_ = reading.findings.errors();
  std::string text;
  input::Findings unused;  // The reading has them too.
  unused.attempt([&] { text = input::decode(bytes, file, unused); });
  std::vector<Problem> notes = reading.conversions;
  std::ranges::copy(reading.findings.notes(), std::back_inserter(notes));
  description_ = {{"text", text},
                  {"version", Folder::version_of(bytes)},
                  {"errors", to_json(errors_)},
                  {"warnings", to_json(reading.findings.warnings())},
                  {"notes", to_json(notes)},
                  {"fits", fit_drawings(reading.fits)}};
  for (const std::filesystem::path& named : reading.files) stamps_[named.string()] = stamp_of(named.string());
  description_["identity"] = stamp();
  if (!reading.instance) return;
  Remarks told;  // The description has those already.
  const app::Case& given = given_.emplace(app::case_of(std::move(reading), told));
  editor_.emplace(given.instance);
  description_["check"] = app::CheckResult(given).json();
  description_["setting"] = setting_json(given.instance);
  description_["forecast_days"] = forecast_days(given.instance->producer.supply);
}

bool OpenCase::is_current() const {
  // A file that was missing may have come.
  return given_ && std::ranges::all_of(
                       stamps_, [](const auto& entry) { return stamp_of(entry.first) == entry.second; });
}

std::string OpenCase::stamp() const {
  std::string all;
  for (const auto& [file, unused] : stamps_) all += stamp_of(file) + " ";
  return Folder::version_of(all);
}

void OpenCase::require_no_errors() const {
  if (!given_) throw InputError(errors_);
}

const app::Case& OpenCase::given() const {
  require_no_errors();
  return given_.value();
}

const app::PlanEditor& OpenCase::editor() const {
  require_no_errors();
  return editor_.value();
}

std::string CaseCache::stamp() {
  const std::scoped_lock lock(mutex_);
  return latest_ ? latest_->stamp() : "";
}

std::shared_ptr<const OpenCase> CaseCache::open(const std::string& file) {
  const std::scoped_lock lock(mutex_);
  if (!latest_ || file != file_ || !latest_->is_current()) latest_ = std::make_shared<const OpenCase>(file);
  file_ = file;
  return latest_;
}

}  // namespace milkrun::web
