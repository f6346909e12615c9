#include "web/workbench.hpp"

#include <algorithm>
#include <filesystem>

#include "app/plans.hpp"
#include "app/studies.hpp"
#include "app/table_preview.hpp"
#include "input/limits.hpp"
#include "input/text/file.hpp"
#include "output/export/export_file.hpp"
#include "report/html.hpp"
#include "report/map_card.hpp"
#include "web/assets.hpp"
#include "web/jobs.hpp"

namespace milkrun::web {
namespace {

constexpr const char* page_type = "text/html; charset=utf-8";
constexpr const char* bytes_type = "application/octet-stream";

std::string text_of(const Json& request, const char* key) { return request.at(key).get<std::string>(); }

/// An instance may name one in a folder below its own.
std::string table_named(const Json& request) {
  std::string file = text_of(request, "file");
  input::require_within_reach(file);
  std::error_code ignored;
  if (file.find('\0') != std::string::npos || !std::filesystem::is_regular_file(file, ignored))
    throw InputError(file, "", "no such file; check the path");
  return file;
}

std::string without_ending(std::string name) {
  for (const std::string_view ending : {".json", ".plan"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  return name;
}

}  // namespace

Document Workbench::asset(const std::string& name) {
  const std::span<const Asset> assets = workbench_assets();
  const auto found = std::ranges::find(assets, name, &Asset::name);
  if (found == assets.end()) throw InputError("There is no such page.");
  std::string text(found->text);
  if (name == "page.html") {
    constexpr std::string_view slot = "{{map}}";
    return {text.replace(text.find(slot), slot.size(), map_card({}).markup()), page_type};
  }
  // The report's own styles, map and charts come first.
  if (name == "workbench.css") return {joined_assets("fit/", ".css", true) + text, "text/css; charset=utf-8"};
  if (name == "drawing.js") text = joined_assets("fit/series", ".js", true) + text;
  return {text, "text/javascript; charset=utf-8"};
}

Json Workbench::answer(const std::string& action, const Json& request) {
  if (action == "status") return status();
  if (action == "example") return add_example(text_of(request, "name"));
  if (action == "table")
    return app::table_preview(table_named(request),
                              request.value("columns", std::map<std::string, std::string>()),
                              request.value("sheet", ""));
  if (action == "stop") {
    jobs_.stop();
  } else if (action == "remove") {
    folder_.remove(text_of(request, "name"), text_of(request, "version"));
  } else {
    return answer_for_case(action, request);
  }
  return status();
}

Json Workbench::answer_for_case(const std::string& action, const Json& request) {
  const std::shared_ptr<const OpenCase> opened = cases_.open(text_of(request, "instance"));
  if (action == "case") return opened->description();
  const app::Case& given = opened->given();
  if (action == "start") {
    jobs_.start(text_of(request, "kind"),
                {{"identity", opened->description()["identity"]},
                 {"instance", request["instance"]},
                 {"label", request.value("label", "")}},
                work_for(request, opened, folder_));
    return status();
  }
  if (action == "readings") {
    Remarks remarks;
    Json tanks = tank_readings(request, given, remarks);
    return {{"tanks", std::move(tanks)}, {"warnings", remarks.warnings}};
  }
  if (action == "compare") {
    std::vector<NamedPlan> plans;
    for (const Json& each : request.at("plans"))
      plans.push_back({text_of(each, "name"), plan_of(each, given.instance)});
    return app::ComparisonResult(given.instance, plans, {}, {}).json();
  }
  // Read first, so that a change while the plan is read shows as a conflict later.
  const std::string version =
      request.contains("routes")
          ? ""
          : Folder::version_of(input::read_bytes(Folder::checked(text_of(request, "plan"))));
  Plan plan = plan_of(request, given.instance);
  if (action == "save")
    return upload(text_of(request, "name"), plan_text(app::PlanResult(given.instance, plan).json()),
                  text_of(request, "version"));
  if (action != "price") throw InputError("There is no such action.");
  if (request.contains("reorder")) plan = opened->editor().reordered(std::move(plan), request["reorder"]);
  Json priced = opened->editor().price(plan, request.value("purchasing", false));
  priced["version"] = version;
  return priced;
}

Document Workbench::document(const std::string& subject, const Json& request) {
  if (subject == "file")
    return {input::read_bytes(Folder::checked(text_of(request, "name"))), bytes_type,
            text_of(request, "name")};
  const std::string format = "." + text_of(request, "format");
  if (subject == "result") {
    const std::string kind = text_of(request, "kind");
    const std::string bytes = jobs_.result(kind)->in_format(format);
    return format == ".html" && !request.contains("download") ? Document{bytes, page_type}
                                                              : Document{bytes, bytes_type, kind + format};
  }
  const std::shared_ptr<const OpenCase> opened = cases_.open(text_of(request, "instance"));
  const app::Case& given = opened->given();
  app::PlanResult plan(given.instance, plan_of(request, given.instance));
  const std::string name = without_ending(request.value("plan", "plan")) + format;
  if (format != ".html")
    return {export_file("plan" + format, given.instance, plan.evaluation()).bytes, bytes_type, name};
  plan.add_years(given);
  return {plan.report({.warnings = given.warnings, .monitor = closing_}), bytes_type, name};
}

Json Workbench::status() {
  Json status = jobs_.status();
  status["folder"] = std::filesystem::current_path().filename().string();
  status["named_files"] = cases_.stamp();
  status["largest_file"] = limits::file_bytes;
  Json& files = status["files"] = Json::array();
  constexpr std::array kinds{"instance", "plan", "other"};
  for (const Folder::Entry& file : folder_.list())
    files.push_back({{"name", file.name},
                     {"version", file.version},
                     {"written", std::chrono::duration<double>(file.written.time_since_epoch()).count()},
                     {"kind", kinds.at(static_cast<std::size_t>(file.kind))}});
  return status;
}

Json Workbench::add_example(const std::string& example) {
  std::vector<std::pair<std::string, std::string_view>> files;
  for (const Asset& asset : example_assets()) {
    if (!asset.name.starts_with(example + "/") && !asset.name.starts_with(example + ".")) continue;
    const std::string& name =
        files.emplace_back(asset.name.substr(asset.name.find('/') + 1), asset.text).first;
    if (std::filesystem::exists(name))
      throw Conflict(name + " exists already, so the example was not added. Start it in an empty folder.");
  }
  if (files.empty()) throw InputError("There is no such example.");
  for (const auto& [name, text] : files) folder_.write(name, text, "");
  return status();
}

}  // namespace milkrun::web
