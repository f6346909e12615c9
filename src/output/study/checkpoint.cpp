#include "output/study/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <system_error>

#include "input/instance_text.hpp"
#include "model/policy_traits.hpp"
#include "output/atomic_file.hpp"
#include "output/study/point_json.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

constexpr std::string_view signature = R"({"milkrun_sweep":")";

// A kill may have cut any line short, even within the signature.
bool starts_as_checkpoint(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::size_t matched = 0;
  for (char letter = 0; matched < signature.size() && stream.get(letter);) {
    if (letter != signature[matched] && (letter != '\n' || matched == 0)) return false;
    matched = letter == '\n' ? 0 : matched + 1;
  }
  return stream.is_open();
}

}  // namespace

std::string sweep_fingerprint(const Instance& instance, const SweepOptions& options) {
  ordered_json study = ordered_json::array({MILKRUN_VERSION, instance_to_json(instance)});
  for (const SweepAxis& axis : options.axes) study.push_back({axis.input, axis.scale});
  if (options.plan) {
    for (const Route& route : options.plan->routes)
      study.push_back({route.stops, route.periods, route.vehicle});
  } else {
    study.push_back({method_name(options.method), options.seed, options.time_limit.value_or(-1)});
  }
  if (traits_of(options.policy).adapts)
    study.push_back({policy_name(options.policy), options.seed, options.cycles.value_or(0)});
  std::uint64_t digest = 0;
  for (const std::uint8_t byte : ordered_json::to_cbor(study)) digest = mix_bits(digest ^ byte);
  return fmt::format("{:016x}", digest);
}

Checkpoint::Checkpoint(std::filesystem::path file, Instance instance, const SweepOptions& options)
    : file_(std::move(file)),
      instance_(std::move(instance)),
      axes_(options.axes),
      line_start_(fmt::format(R"({}{}","point":)", signature, sweep_fingerprint(instance_, options))) {
  require_writable(file_);
  const bool exists = std::filesystem::exists(file_);
  if (is_standard_output(file_) ||
      (exists && !(std::filesystem::is_regular_file(file_) && starts_as_checkpoint(file_)))) {
    throw OutputError(fmt::format(
        "{}: this is not a sweep's checkpoint, and is left as it is. Choose another name.", file_.string()));
  }
  if (exists) read_points();
}

void Checkpoint::read_points() {
  std::ifstream stream(file_, std::ios::binary);
  std::set<std::vector<double>> seen;
  for (std::string line; std::getline(stream, line);) {
    ends_mid_line_ = stream.eof();
    if (!line.starts_with(line_start_)) continue;
    try {
      SweepPoint point = point_from_json(instance_.data(), axes_, ordered_json::parse(line).at("point"));
      if (seen.insert(point.values).second) points_.push_back(std::move(point));
    } catch (const std::exception&) {
      continue;  // A damaged line only means that its point is computed again.
    }
  }
}

void Checkpoint::append(const SweepPoint& point) {
  const std::string line = fmt::format("{}{}{}}}\n", ends_mid_line_ ? "\n" : "", line_start_,
                                       to_json(instance_.data(), axes_, point).dump());
  const int descriptor = open(file_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  int error = descriptor < 0 ? errno : write_all(descriptor, line);
  if (descriptor >= 0 && close(descriptor) != 0 && error == 0) error = errno;
  ends_mid_line_ = error != 0;
  if (error != 0) {
    throw OutputError(
        fmt::format("{}: the checkpoint cannot be written: {}. The points already in it are safe.",
                    file_.string(), std::generic_category().message(error)));
  }
}

}  // namespace milkrun
