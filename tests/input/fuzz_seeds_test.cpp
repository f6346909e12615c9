#include "../../fuzz/readers.hpp"
#include "input/helpers.hpp"

namespace milkrun::input {
namespace {

template <class Check>
void for_each_seed(Check check) {
  for (const auto& [name, read] : fuzz::readers) {
    for (const auto& file : std::filesystem::directory_iterator("fuzz/seeds/" + name)) {
      SCOPED_TRACE(file.path().string());
      check(read, read_bytes(file.path()));
    }
  }
}

TEST(FuzzSeeds, AreAcceptedSoThatFuzzingStartsDeepInEachReader) {
  for_each_seed([](auto read, const std::string& bytes) { EXPECT_EQ(refusal_of([&] { read(bytes); }), ""); });
}

TEST(FuzzSeeds, GiveAtWorstAnInputErrorWhenCutShortAnywhere) {
  for_each_seed([](auto read, const std::string& bytes) {
    for (std::size_t size = 0; size < bytes.size(); ++size)
      EXPECT_NO_THROW(problems_of([&] { read(bytes.substr(0, size)); })) << size;
  });
}

}  // namespace
}  // namespace milkrun::input
