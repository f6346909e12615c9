#pragma once

#include "web/folder.hpp"
#include "web/job_runner.hpp"

namespace milkrun::web {

/// The `routes` of a request, or else those of the file that its `plan` names.
Plan plan_of(const Json& request, const Instance& instance);

/// The long work that a request's `kind` names: solve, policies, backtest, sweep or today. A plan that is
/// found is saved in the folder, which must outlive the work.
Work work_for(const Json& request, std::shared_ptr<const OpenCase> opened, Folder& folder);

/// What a plan file would hold.
std::string plan_text(const Json& result);

/// The tanks' levels by id, from the request's `file` and as of its `date`.
Json tank_readings(const Json& request, const app::Case& given, Remarks& remarks);

}  // namespace milkrun::web
