#include "output/result_json.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <locale>
#include <nlohmann/json.hpp>

#include "fixtures/toy.hpp"
#include "output/json_text.hpp"
#include "output/summary/summary.hpp"

namespace milkrun {
namespace {

TEST(JsonText, KeepsShortListsOnOneLine) {
  const auto document = nlohmann::ordered_json::parse(R"({"routes": [{"stops": ["a", "b"]}], "none": []})");
  EXPECT_EQ(json_text(document),
            "{\n  \"routes\": [\n    {\n      \"stops\": [\"a\", \"b\"]\n    }\n  ],\n  \"none\": []\n}\n");
}

TEST(JsonText, NumbersAndAwkwardTextReadBackExactly) {
  const nlohmann::ordered_json document = {0.1 + 0.2, 1e-300, -1e22, 390.0, "\"\\\n\x1b</script>ü"};
  EXPECT_EQ(nlohmann::ordered_json::parse(json_text(document)), document);
}

TEST(JsonText, StaysValidWhereJsonHasNoSpelling) {
  const nlohmann::ordered_json document = {std::numeric_limits<double>::infinity(), "\xff"};
  EXPECT_EQ(json_text(document), "[\n  null,\n  \"\ufffd\"\n]\n");
}

TEST(Results, DoNotFollowTheLocaleOfTheCallingProgram) {
  struct DecimalComma : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
    [[nodiscard]] char do_thousands_sep() const override { return '.'; }
    [[nodiscard]] std::string do_grouping() const override { return "\3"; }
  };
  const Instance instance(fixtures::toy());
  const Evaluation evaluation = evaluate(instance, fixtures::toy_plan());
  const auto results = [&] {
    return json_text(to_json(instance, evaluation)) + summary_text(instance, evaluation, Detail::full);
  };
  const std::locale earlier = std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
  const std::string with_comma = results();
  std::locale::global(earlier);
  EXPECT_EQ(with_comma, results());
}

}  // namespace
}  // namespace milkrun
