#include "input/helpers.hpp"
#include "input/text/date.hpp"
#include "input/text/number.hpp"

namespace milkrun::input {
namespace {

using namespace std::chrono_literals;

TEST(NumberText, IsReadUnderEachDecimalMarkThatFits) {
  using Both = std::pair<std::optional<double>, std::optional<double>>;
  const std::vector<std::pair<std::string, Both>> cases{{"12", {12, 12}},
                                                        {"1,234", {1234, 1.234}},
                                                        {"1.234,5", {{}, 1234.5}},
                                                        {"1'234.5", {1234.5, {}}},
                                                        {"0,123", {{}, 0.123}},
                                                        {"1,23,456", {123456, {}}},
                                                        {"−2.5e3", {-2500, {}}},
                                                        {"12,34.5", {}},
                                                        {"5 kg", {}},
                                                        {"1e999", {}},
                                                        {"nan", {}},
                                                        {"0x10", {}}};
  for (const auto& [text, expected] : cases) {
    const NumberText number = parse_number(text);
    EXPECT_EQ(Both(number.with_point, number.with_comma), expected) << text;
  }
}

TEST(Degrees, ComeAsDecimalsOrWithMinutesAndAHemisphere) {
  EXPECT_EQ(parse_degrees("53,25", "NS"), 53.25);
  EXPECT_EQ(parse_degrees("53° 15' S", "NS"), -53.25);
  EXPECT_THAT(parse_degrees("W 6°30'36\"", "EW").value_or(0), DoubleNear(-6.51, 1e-12));
  EXPECT_FALSE(parse_degrees("6.5 E", "NS"));
  EXPECT_FALSE(parse_degrees("53° 61'", "NS"));
}

TEST(DateText, IsCertainOnlyWhereNoOtherReadingExists) {
  for (const char* text :
       {"2024-03-05", "5 March 2024", "Mar 5th, 2024", "5 de março de 2024", "Di, 5. Mrz 2024", "20240305"}) {
    EXPECT_TRUE(parse_date(text).is_certain()) << text;
    EXPECT_EQ(parse_date(text).under(DateOrder::mdy), Day(2024y / 3 / 5)) << text;
  }
  const DateText open = parse_date("05/03/2024");
  EXPECT_EQ(open.under(DateOrder::dmy), Day(2024y / 3 / 5));
  EXPECT_EQ(open.under(DateOrder::mdy), Day(2024y / 5 / 3));
  for (const char* text : {"2023-02-29", "13/13/2024", "1234.5", "week 5"})
    EXPECT_FALSE(parse_date(text).is_date()) << text;
}

TEST(DateText, KeepsTheTimeAndItsOffset) {
  EXPECT_EQ(parse_date("2024-03-05T13:45:10+02:00").time, (TimeOfDay{13 * 3600 + 45 * 60 + 10, 7200, true}));
  EXPECT_EQ(parse_date("3/5/2024 12:30 AM").time, (TimeOfDay{1800, 0}));
}

}  // namespace
}  // namespace milkrun::input
