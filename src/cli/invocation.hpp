#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string_view>
#include <vector>

#include "app/listener.hpp"
#include "app/result.hpp"
#include "cli/arguments.hpp"
#include "milkrun/errors.hpp"
#include "milkrun/monitor.hpp"

namespace milkrun::cli {

class ProgressLine;
class StopSignals;

/// One run of a command: its arguments and its only way to the terminal. Write files before printing.
class Invocation : public Arguments, public app::Listener {
 public:
  /// Also checks the output files, so that no work is lost on a path that cannot take it.
  Invocation(const Command& command, Arguments arguments, double started);
  Invocation(const Invocation&) = delete;
  Invocation& operator=(const Invocation&) = delete;
  ~Invocation() override;

  /// Whether to call `print_json`, once, in place of `print`.
  [[nodiscard]] bool json() const { return has("--json"); }
  /// Wall seconds since the program started.
  [[nodiscard]] double elapsed() const;

  /// As JSON or as text, whichever the options ask for.
  void show(const app::Result& result);
  /// Text for a person, made printable. Does nothing with --json or --quiet, and goes to standard error if
  /// an output file is standard output.
  void print(std::string_view text);
  /// The command's product, byte for byte, even with --quiet. With --json it is the field "text".
  void print_product(std::string_view text);
  /// Puts the format's version first, unless the document has it.
  void print_json(const nlohmann::ordered_json& document);
  /// Does nothing with --quiet.
  void note(std::string_view message) override;
  void warn(std::string_view message) override;
  void warn(const std::vector<Problem>& warnings) override;
  [[nodiscard]] input::Spelling spelling() const override { return {.as_options = true}; }

  /// Throws an InputError if an output would replace this file, which is `what`.
  void protect(const std::filesystem::path& file, std::string_view what) const;

  /// Shows progress on a terminal. From this call on, Ctrl-C and SIGTERM only ask the work to stop.
  Monitor monitor();

 private:
  void check_outputs();
  void hide_progress();

  const Command& command_;
  double started_;
  bool output_is_stdout_ = false;
  std::unique_ptr<StopSignals> signals_;
  std::unique_ptr<ProgressLine> progress_;
};

/// Seconds on a steady clock.
double clock_seconds();
/// A reader that has gone away is no error; any other failure is an OutputError.
void write_standard_output(std::string_view text);
/// Made printable. A failure is ignored, as there is nowhere left to report it.
void write_standard_error(std::string_view text);

}  // namespace milkrun::cli
