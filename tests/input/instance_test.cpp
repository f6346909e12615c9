#include "fixtures/toy.hpp"
#include "input/helpers.hpp"

namespace milkrun::input {
namespace {

std::vector<Problem> toy_problems(std::string_view old_part, std::string_view new_part) {
  return problems_of([&] { parse_instance(replaced(toy_text(), old_part, new_part)); });
}

TEST(InstanceFile, ReadsTheWorkedExample) {
  EXPECT_EQ(read_instance("examples/toy.json").data(), fixtures::toy());
}

TEST(InstanceFile, AcceptsCommentsASchemaAndAByteOrderMark) {
  const std::string text =
      "\uFEFF// Ours\r\n" +
      replaced(toy_text(), "{", R"({"$schema": "s.json", /* v1 */ "format_version": 1,)");
  EXPECT_EQ(parse_instance(text).data(), fixtures::toy());
}

TEST(InstanceFile, EachMistakeGivesOneProblemThatNamesIt) {
  struct Case {
    const char *right, *wrong, *place, *message;
  };
  for (const Case& test : std::vector<Case>{
           {R"("periods": 7)", R"("periods": "7")", "periods", "the text \"7\""},
           {R"("periods": 7)", R"("periods": 7.5)", "periods", "whole number"},
           {R"("periods": 7)", R"("periods": 63)", "periods", "limit of 62"},
           {R"("periods": 7)", R"("periods": 7, "periods": 7)", "periods", "duplicate key"},
           {R"("periods": 7)", R"("periods": 7, "format_version": 2, "new": 1)", "format_version", "newer"},
           {R"("capacity": 1500)", R"("capacty": 1500)", "producer.capacty", "did you mean \"capacity\""},
           {R"("sd": 50)", R"("sd": -50)", "customers[1].demand.sd (\"c2\")", "is -50"},
           {R"("sd": 50)", R"("sd": [1, 2, 3, 4, 5, 6, -7])", "customers[1].demand.sd[6] (\"c2\")", "is -7"},
           {R"("sd": 50)", R"("sd": [1, 2])", "customers[1].demand.sd (\"c2\")", "each of the 7 periods"},
           {R"(, "sd": 50)", "", "customers[1].demand.sd (\"c2\")", "is missing"},
           {R"({"mean": 250, "sd": 50})", "250", "customers[1].demand (\"c2\")", "an object"},
           {R"("sd": 50)", R"("sd": 5, "distribution": "gama")", "customers[1].demand.distribution (\"c2\")",
            "mean \"gamma\""},
           {R"("id": "c2")", R"("id": "c1")", "customers[1].id", "duplicate"},
           {R"("x": 4, "y": 3)", R"("lat": 4, "lon": 3)", "customers[1] (\"c2\")", "one kind"},
           {R"("customer": 0.95)", R"("customer": 95)", "service.customer", "0.95 for 95%"},
           {R"("buy_price": 10)", R"("buy_price": true)", "market.buy_price", "is true"},
           {R"("sell_price": 2)", R"("sell_price": 20)", "market.sell_price", "above the buy_price"},
           {R"("stock_step": 5)", R"("distances": [[0, 1], [1, 0]])", "distances", "needs 4"},
           {R"("stock_step": 5)", R"("stock_step": 5,)", "line 11, column 18", "remove the comma"}}) {
    const std::vector<Problem> problems = toy_problems(test.right, test.wrong);
    ASSERT_EQ(problems.size(), 1) << test.wrong << "\n" << lines_of(problems);
    EXPECT_EQ(problems[0].place, test.place);
    EXPECT_THAT(problems[0].message, HasSubstr(test.message));
  }
}

TEST(InstanceFile, ListsAllProblemsWithTheirLines) {
  const Scratch scratch;
  const auto file =
      scratch.write("a.json", replaced(replaced(toy_text(), "\"sd\": 75", "\"sd\": -1"), "0.2", "[]"));
  EXPECT_THAT(refusal_of([&] { read_instance(file); }),
              AllOf(HasSubstr("a.json: customers[2].demand.sd (line 6, \"c3\"): is -1"),
                    HasSubstr("a.json: costs.holding (line 8): is a list")));
}

TEST(InstanceFile, RefusesDeepNestingAndMissingFiles) {
  EXPECT_THAT(refusal_of([] { parse_instance(std::string(100'000, '[')); }), HasSubstr("limit of 64"));
  EXPECT_THAT(refusal_of([] { read_instance("nowhere.json"); }), HasSubstr("nowhere.json: no such file"));
  EXPECT_THAT(refusal_of([] { read_instance("examples"); }), HasSubstr("is a folder"));
}

TEST(InstanceFile, WeekdayNamesFollowTheFirstWeekday) {
  std::string text = replaced(toy_text(), R"("periods": 7)", R"("periods": 14, "first_weekday": "Saturday")");
  text = replaced(text, R"("id": "c1")", R"("id": "c1", "closed": ["sun", 3])");
  EXPECT_THAT(parse_instance(text)->customers[0].closed, ElementsAre(1, 8, 2));
  EXPECT_THAT(refusal_of([&] { parse_instance(replaced(text, "14", "10")); }), HasSubstr("multiple of 7"));
}

TEST(InstanceFile, DefaultsFillOnlyWhatIsLeftOut) {
  std::string text = replaced(toy_text(), R"({"mean": 100, "sd": 25}, "capacity": 1200)", R"({"mean": 100})");
  text = replaced(text, "{", R"({"customer_defaults": {"capacity": 900, "demand": {"cv": 0.3}},)");
  const Instance instance = parse_instance(text);
  EXPECT_EQ(instance->customers[0].demand[0], Distribution::normal(100, 30));
  EXPECT_EQ(instance->customers[0].capacity, 900);
  EXPECT_EQ(instance->customers[1], fixtures::toy().customers[1]);
}

TEST(InstanceFile, EveryFieldSurvivesWritingAndReading) {
  InstanceData data = fixtures::toy();
  data.name = "a \"name\"\n€";
  data.periods = 2;
  data.first_weekday = Weekday::friday;
  data.geographic = true;
  data.producer.holding_cost = 0.1 + 0.2;
  data.producer.closed = {1};
  data.producer.supply.regimes = {{"calm", Distribution::empirical({3, 1, 2}), 3.5},
                                  {"", Distribution::gamma(900, 1e-7)}};
  data.producer.supply.transitions = {{1.0 / 3, 2.0 / 3}, {0.5, 0.5}};
  data.customers[0].demand =
      PerPeriod<Distribution>({Distribution::lognormal(1, 2), Distribution::lognormal(3, 4)});
  data.customers[1].demand =
      PerPeriod<Distribution>({Distribution::empirical({5}), Distribution::normal(3, 4)});
  data.customers[2] = {"c3", {}, Distribution::normal(0, 0), 10, {0}, 0.99, 15, {"van"}};
  data.vehicles.push_back({"van", 100, 1, 2, 3, 400, 480});
  data.service = {0.9, 0.8, VehicleTest::paper, false};
  data.market.buy_price = PerPeriod<double>(std::vector<double>{10, 11});
  data.detour_factor = 1.25;
  data.speed = 60;
  data.units = {"kg", "EUR", "km"};
  data.distances = {{0, 1, 2, 3}, {4, 0, no_road, 5}, {6, 7, 0, 8}, {9, 10, 11, 0}};
  data.durations = data.distances;
  EXPECT_EQ(parse_instance(instance_to_json(Instance(data))).data(), data);
}

}  // namespace
}  // namespace milkrun::input
