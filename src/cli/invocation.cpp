#include "cli/invocation.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <system_error>
#include <tuple>
#include <utility>

#include "cli/progress_line.hpp"
#include "cli/signals.hpp"
#include "output/atomic_file.hpp"
#include "output/file_format.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"

namespace milkrun::cli {
namespace {

bool terminal_can_redraw() {
  const char* type = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (type == nullptr || std::string_view(type) != "dumb");
}

void require_apart(const std::string& file, const Parameter& output, const std::filesystem::path& other,
                   std::string_view what) {
  if (!same_file(file, other)) return;
  throw InputError(file, output.name,
                   fmt::format("this is also {}, which would be overwritten. Choose another name.", what));
}

void require_own_file(const Command& command, const Arguments& arguments, const Parameter& output,
                      const std::string& file) {
  std::error_code ignored;
  if (std::filesystem::is_character_file(file, ignored)) return;
  for (const Parameter& other : command.parameters) {
    const bool is_file = other.kind == Kind::input_file || other.kind == Kind::output_file;
    if (!is_file || &other == &output || other.name == output.may_replace) continue;
    for (const std::string& other_file : arguments.texts(other.name)) {
      require_apart(file, output, other_file, "the file of " + other.name);
    }
  }
}

}  // namespace

Invocation::Invocation(const Command& command, Arguments arguments, double started)
    : Arguments(std::move(arguments)), command_(command), started_(started) {
  check_outputs();
}

Invocation::~Invocation() = default;

void Invocation::check_outputs() {
  for (const Parameter& parameter : command_.parameters) {
    if (parameter.kind != Kind::output_file) continue;
    for (const std::string& file : texts(parameter.name)) {
      require_own_file(command_, *this, parameter, file);
      if (parameter.json_only) require_json_name(file);
      require_writable(file);
      if (!is_standard_output(file)) continue;
      if (json()) {
        throw InputError(file, parameter.name,
                         "--json already writes to standard output. Leave out one of them.");
      }
      output_is_stdout_ = true;
    }
  }
}

void Invocation::protect(const std::filesystem::path& file, std::string_view what) const {
  for (const Parameter& parameter : command_.parameters) {
    if (parameter.kind != Kind::output_file) continue;
    for (const std::string& output : texts(parameter.name)) require_apart(output, parameter, file, what);
  }
}

double Invocation::elapsed() const { return clock_seconds() - started_; }

void Invocation::hide_progress() {
  if (progress_) progress_->hide();
}

void Invocation::show(const app::Result& result) {
  json() ? print_json(result.json()) : print(result.text(has("--full") ? Detail::full : Detail::brief));
}

void Invocation::print(std::string_view text) {
  if (json() || has("--quiet")) return;
  hide_progress();
  output_is_stdout_ ? write_standard_error(text) : write_standard_output(printable(text));
}

void Invocation::print_product(std::string_view text) {
  if (json()) return print_json({{"text", text}});
  hide_progress();
  write_standard_output(text);
}

void Invocation::print_json(const nlohmann::ordered_json& document) {
  hide_progress();
  if (document.contains("format_version")) return write_standard_output(json_text(document));
  nlohmann::ordered_json versioned = {{"format_version", result_format_version}};
  versioned.update(document);
  write_standard_output(json_text(versioned));
}

void Invocation::note(std::string_view message) {
  if (has("--quiet")) return;
  hide_progress();
  write_standard_error(fmt::format("note: {}\n", message));
}

void Invocation::warn(std::string_view message) {
  hide_progress();
  write_standard_error(fmt::format("warning: {}\n", message));
}

void Invocation::warn(const std::vector<Problem>& warnings) {
  for (const Problem& warning : warnings) warn(warning.text());
}

Monitor Invocation::monitor() {
  if (!signals_) signals_ = std::make_unique<StopSignals>();
  const bool shown =
      !has("--quiet") && terminal_can_redraw() && !(output_is_stdout_ && isatty(STDOUT_FILENO) != 0);
  if (!progress_ && shown) progress_ = std::make_unique<ProgressLine>();
  Monitor monitor{.should_stop = StopSignals::received};
  if (progress_) monitor.on_progress = [this](const Progress& progress) { progress_->update(progress); };
  return monitor;
}

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void write_standard_output(std::string_view text) {
  const int error = write_all(STDOUT_FILENO, text);
  if (error == 0 || error == EPIPE) return;
  throw OutputError(
      fmt::format("Standard output cannot be written: {}.", std::generic_category().message(error)));
}

void write_standard_error(std::string_view text) { std::ignore = write_all(STDERR_FILENO, printable(text)); }

}  // namespace milkrun::cli
