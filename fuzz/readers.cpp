// A libFuzzer target for every reader of users' files: each may accept the bytes or throw an InputError.
#include <cstdint>
#include <string>

#include "fixtures/toy.hpp"
#include "input/cvrplib.hpp"
#include "input/history/fit.hpp"
#include "input/history/history_file.hpp"
#include "input/instance_text.hpp"
#include "input/travel/matrix_file.hpp"

namespace milkrun::input {
namespace {

void read_in_every_way(const std::string& bytes) {
  static const Instance toy(fixtures::toy());
  const auto attempt = [](auto read) {
    Findings findings;
    try {
      read(findings);
    } catch (const InputError&) {
      return;
    }
  };
  attempt([&](Findings&) { parse_instance(bytes, "no-such-folder", nullptr); });
  attempt([&](Findings&) { parse_plan(bytes, toy); });
  attempt([&](Findings&) { parse_cvrplib(bytes, "file.vrp"); });
  attempt([&](Findings& findings) { read_matrix_file(bytes, "matrix", {}, toy.data(), findings); });
  attempt([&](Findings& findings) {
    HistoryFile history(bytes, "history", {}, findings);
    for (const HistoryFile::Choice& choice : history.choose_all({})) fit_series(history.read(choice, {}), {});
  });
}

}  // namespace
}  // namespace milkrun::input

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  milkrun::input::read_in_every_way(std::string(data, data + size));
  return 0;
}
