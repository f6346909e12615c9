#include "input/history/meaning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "input/history/shape.hpp"
#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// A word only points to a meaning. A unit or the values' shape must bear it out, or leave it the only one.
constexpr std::string_view rate_words =
    "power flow flowrate massflow inflow outflow rate pac ghi dni irradiance leistung vermogen puissance "
    "potencia "
    "potenza durchfluss debiet";
constexpr std::string_view amount_words =
    "energy consumption usage use used sales sold quantity qty amount volume dispensed delivered yield "
    "energie "
    "verbrauch verbruik menge hoeveelheid ertrag";
constexpr std::string_view counter_words =
    "counter cumulative cum cumul accumulated totaliser totalizer lifetime zahlerstand meterstand "
    "tellerstand";
/// These head a counter as often as a sum over sites or a day's amount.
constexpr std::string_view total_like_words =
    "total today daily mtd ytd meter reading register index gesamt totaal";
constexpr std::string_view level_words =
    "level stock inventory content contents soc fullstand niveau inhoud voorraad";
/// What Milkrun itself calls a day's quantity.
constexpr std::string_view own_words = "output demand supply production";

/// Also as the start or the end of a compound, as in "Wirkleistung".
bool is_cue(std::string_view word, std::string_view names) {
  constexpr std::size_t shortest_stem = 5;
  return std::ranges::any_of(split(names, " "), [&](std::string_view name) {
    return word == name || (name.size() >= shortest_stem && word.size() > name.size() + 2 &&
                            name != "stock" && (word.ends_with(name) || word.starts_with(name)));
  });
}

bool has_cue(const std::vector<std::string>& words, std::string_view names) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_cue(word, names); });
}

std::string per_text(int seconds) {
  if (seconds == seconds_a_day) return "day";
  if (seconds % seconds_an_hour == 0)
    return seconds == seconds_an_hour ? "hour" : counted(seconds / seconds_an_hour, "hour");
  if (seconds % 60 == 0) return seconds == 60 ? "minute" : counted(seconds / 60, "minute");
  return seconds == 1 ? "second" : counted(seconds, "second");
}

/// What the evidence comes to: one meaning and the reason for it, or several.
struct Verdict {
  std::vector<ReadingKind> kinds;
  std::string reason = {};  ///< Empty where no other meaning came into question.
  bool shaky = false;       ///< The user should confirm it.
};

class Evidence {
 public:
  Evidence(const Timeline& timeline, const HistoryOptions& options, const std::string& label)
      : timeline_(timeline),
        options_(options),
        words_(heading_words(label)),
        unit_(unit_of_heading(label)),
        as_counter_(likeness_to_counter(timeline)),
        as_level_(likeness_to_level(timeline)),
        says_amount_(has_cue(words_, amount_words)) {}

  [[nodiscard]] const StatedUnit& unit() const { return unit_; }

  [[nodiscard]] Verdict verdict() const {
    // The W of "Harbour (W)" is as likely the west.
    if (timeline_.daily && unit_.text == "W" && !has_cue(words_, rate_words))
      return {{ReadingKind::amount}, "the heading may name a rate's unit", true};
    if (unit_.kind == StatedUnit::Kind::rate) {
      if (as_counter_ == Likeness::plain &&
          (has_cue(words_, counter_words) || has_cue(words_, total_like_words)))
        return {{ReadingKind::counter, ReadingKind::rate},
                "the unit is a rate's, but the values rise like a counter's"};
      return {{ReadingKind::rate}, "the unit " + in_quotes(unit_.text) + " shows"};
    }
    if (const std::optional<Verdict> found = of_counter()) return *found;
    if (const std::optional<Verdict> found = of_level()) return *found;
    return of_amount_or_rate();
  }

  /// Whether a rate with this time unit adds up as amounts would.
  [[nodiscard]] bool adds_up_alike(int seconds) const {
    const auto differs = [&](const Observation& row) { return row.step != seconds; };
    if (timeline_.daily) return seconds == seconds_a_day || options_.scale_to_mean;
    if (!timeline_.regular || !coarser_stretches(timeline_).empty()) return false;
    return options_.scale_to_mean ||
           2 * std::ranges::count_if(timeline_.rows, differs) < std::ssize(timeline_.rows);
  }

 private:
  /// A heading is about its last word: "Tank level" is a level, and "Level Road" or "Counter sales" is none.
  [[nodiscard]] bool may_be_a_name(std::string_view cues) const {
    const auto last = std::find_if(words_.rbegin(), words_.rend(), [](const std::string& word) {
      return !is_unit(word) && !std::ranges::all_of(word, is_digit) &&
             !rank_among(word, "tank reading value");
    });
    return timeline_.daily && last != words_.rend() && !is_cue(*last, cues);
  }

  [[nodiscard]] std::optional<Verdict> of_counter() const {
    const std::string rising = "the values rise until they start again, like a counter's";
    if (has_cue(words_, counter_words)) {
      if (as_counter_ != Likeness::none)
        return {{{ReadingKind::counter}, "the heading and the rising values show"}};
      if (may_be_a_name(counter_words)) return {};
      return {{{ReadingKind::counter, ReadingKind::amount},
               "the heading suggests a counter, but the values often fall"}};
    }
    constexpr std::size_t fewest_to_doubt = 6;  // Fewer may all rise by chance.
    if (as_counter_ == Likeness::possible && has_cue(words_, total_like_words) && !says_amount_ &&
        timeline_.rows.size() >= fewest_to_doubt &&
        std::ranges::is_sorted(timeline_.rows, {}, &Observation::value))
      return {{{ReadingKind::counter, ReadingKind::amount}, rising}};
    if (as_counter_ < Likeness::likely) return {};
    if (has_cue(words_, total_like_words))
      return {{{ReadingKind::counter}, "the heading and the rising values show"}};
    // Daily sales can grow for weeks on end, but no quarter of an hour's can.
    const bool may_be_growth = timeline_.daily && (says_amount_ || has_cue(words_, own_words));
    if (as_counter_ == Likeness::plain && !may_be_growth) return {{{ReadingKind::counter}, rising}};
    return {{{ReadingKind::counter, ReadingKind::amount}, rising}};
  }

  [[nodiscard]] std::optional<Verdict> of_level() const {
    const std::string sawtooth = "the values fall slowly and rise at once, like a tank's level";
    if (has_cue(words_, level_words)) {
      if (as_level_ < Likeness::likely && may_be_a_name(level_words)) return {};
      if (as_level_ != Likeness::none)
        return {{{ReadingKind::level}, "the heading and the falling values show"}};
      return {{{ReadingKind::level, ReadingKind::amount},
               "the heading suggests a tank's level, but the values rise about as often as they fall"}};
    }
    if (as_level_ < Likeness::likely) return {};
    // A volume may be what a tank holds, but sales may not.
    const bool says_use = (says_amount_ && !has_word(words_, "volume")) || has_cue(words_, own_words) ||
                          has_cue(words_, rate_words);
    if (as_level_ == Likeness::plain)
      return says_use ? Verdict{{ReadingKind::level, ReadingKind::amount}, sawtooth}
                      : Verdict{{ReadingKind::level}, sawtooth};
    if (has_word(words_, "tank storage") || unit_.kind == StatedUnit::Kind::gauge)
      return {{{ReadingKind::level}, sawtooth}};
    return says_use ? std::nullopt
                    : std::optional(Verdict{{ReadingKind::level, ReadingKind::amount}, sawtooth});
  }

  [[nodiscard]] Verdict of_amount_or_rate() const {
    if (unit_.kind == StatedUnit::Kind::quantity)
      return {{ReadingKind::amount}, timeline_.daily ? "" : "the unit " + in_quotes(unit_.text) + " shows"};
    const bool has_size =
        std::ranges::any_of(words_, [](const std::string& word) { return is_digit(word.front()); });
    const bool says_rate = has_cue(words_, rate_words) || (has_word(words_, "kw mw gw") && !has_size);
    if (timeline_.daily && coarser_stretches(timeline_).empty()) {
      if (!says_rate || says_amount_ || options_.scale_to_mean) return {{ReadingKind::amount}};
      const std::string reason = "the heading suggests a rate, but has no unit";
      // "Power" may be a day's mean or its energy, while "Power Station" is a name.
      return is_cue(words_.back(), rate_words) ? Verdict{{ReadingKind::amount, ReadingKind::rate}, reason}
                                               : Verdict{{ReadingKind::amount}, reason, true};
    }
    if (says_rate != says_amount_)
      return {{says_rate ? ReadingKind::rate : ReadingKind::amount}, "the heading shows"};
    if (const std::optional<Verdict> found = across_resolutions()) return *found;
    if (options_.sum_rows || adds_up_alike(seconds_an_hour)) return {{ReadingKind::amount}};
    return {{ReadingKind::amount, ReadingKind::rate},
            "the readings are not an hour apart, and neither a unit nor the heading tells"};
  }

  /// Where readings come further apart, an amount grows and a rate does not.
  [[nodiscard]] std::optional<Verdict> across_resolutions() const {
    const double chance = std::log(1.35);  // How far the means of two stretches may differ anyway.
    for (const CoarserStretch& stretch : coarser_stretches(timeline_)) {
      if (std::abs(std::log(stretch.times_as_large)) < chance)
        return {{{ReadingKind::rate}, "the values keep their size where the resolution changes"}};
      if (std::abs(std::log(stretch.times_as_large / stretch.times_as_long)) < chance)
        return {{{ReadingKind::amount}, "the values change in size with the resolution"}};
    }
    return {};
  }

  const Timeline& timeline_;
  const HistoryOptions& options_;
  std::vector<std::string> words_;
  StatedUnit unit_;
  Likeness as_counter_;
  Likeness as_level_;
  bool says_amount_;
};

std::string choice_text(const std::vector<ReadingKind>& kinds, const Spelling& spelling) {
  constexpr std::array<std::string_view, 4> conditions{
      "a quantity since the last reading", "a flow or a power", "a running total", "a tank's content"};
  std::vector<std::string> choices;
  for (const ReadingKind kind : kinds) {
    const auto index = static_cast<std::size_t>(kind);
    choices.push_back(fmt::format(R"(to "{}" if each is {})", reading_names()[index], conditions.at(index)));
  }
  return fmt::format("set {} {}", spelling("readings"), listed(choices, "or"));
}

std::string meaning_text(const Series& series) {
  switch (series.readings) {
    case ReadingKind::amount:
      return "amounts, and added up";
    case ReadingKind::rate:
      return "a rate per " + per_text(series.rate_seconds) + ", and integrated over time";
    case ReadingKind::counter:
      return "a counter, whose rises give the quantity";
    case ReadingKind::level:
      return "a tank's level, whose falls between refills give the use";
  }
  return "";
}

/// The user's word holds, but not in silence if the file plainly says otherwise.
void doubt_given(const Evidence& evidence, const HistoryOptions& options, Series& series) {
  const StatedUnit& unit = evidence.unit();
  const Verdict own = evidence.verdict();
  const Spelling& spelt = series.source.spelling;
  if (series.readings == ReadingKind::rate && unit.kind == StatedUnit::Kind::rate &&
      unit.seconds != series.rate_seconds) {
    series.caveats.push_back(
        {Caveat::Kind::meaning,
         fmt::format(
             "was read as a rate per {}, as set, but its unit {} is per {}; remove {} to follow the unit",
             per_text(series.rate_seconds), in_quotes(unit.text), per_text(unit.seconds),
             spelt(options.rate_per ? "rate_per" : "hourly_rate"))});
  } else if (series.readings == ReadingKind::amount && own.kinds == std::vector{ReadingKind::rate} &&
             unit.kind == StatedUnit::Kind::rate && !options.factor &&
             !evidence.adds_up_alike(unit.seconds)) {
    series.caveats.push_back(
        {Caveat::Kind::meaning,
         fmt::format("was read as amounts, as set, but {} a rate; remove {} to follow the unit", own.reason,
                     spelt("readings"))});
  }
}

void tell_inferred(const Verdict& verdict, const Evidence& evidence, const HistoryOptions& options,
                   Series& series) {
  const Spelling& spelt = series.source.spelling;
  const std::string said = "was read as " + meaning_text(series);
  const auto warn = [&](std::string text) {
    series.caveats.push_back({Caveat::Kind::meaning, std::move(text)});
  };
  if (verdict.shaky || verdict.kinds.size() > 1) {
    const std::vector<ReadingKind> kinds =
        verdict.shaky ? std::vector{ReadingKind::amount, ReadingKind::rate} : verdict.kinds;
    return warn(fmt::format("{}, but {}; {}", said, verdict.reason, choice_text(kinds, spelt)));
  }
  if (verdict.reason.empty()) return;
  series.notes.push_back(
      fmt::format("{}, as {}; {} overrides that", said, verdict.reason, spelt("readings")));
  if (series.readings != ReadingKind::rate || options.scale_to_mean) return;
  if (options.factor && !evidence.adds_up_alike(series.rate_seconds)) {
    warn(fmt::format(R"({}, so {} must do no more than change the unit; set {} to "rate" to confirm that)",
                     said, spelt("factor"), spelt("readings")));
  }
  // A power is in watts of some size, but a flow may be per any time.
  if (evidence.unit().kind != StatedUnit::Kind::rate &&
      !has_cue(heading_words(series.source.label),
               "power pac ghi dni irradiance leistung vermogen puissance")) {
    warn(fmt::format("{}, but the heading does not say per what time; set {} to confirm or change that", said,
                     spelt("rate_per")));
  }
}

}  // namespace

void find_meaning(const Timeline& timeline, const HistoryOptions& options, Undecided undecided,
                  Series& series) {
  const Evidence evidence(timeline, options, series.source.label);
  const StatedUnit& unit = evidence.unit();
  const Spelling& spelt = series.source.spelling;
  constexpr std::array<int, 4> seconds_in{1, 60, seconds_an_hour, seconds_a_day};
  series.rate_seconds = options.rate_per ? seconds_in.at(static_cast<std::size_t>(*options.rate_per))
                        : options.hourly_rate || unit.kind != StatedUnit::Kind::rate ? seconds_an_hour
                                                                                     : unit.seconds;
  if (options.readings || options.hourly_rate || options.rate_per) {
    series.readings = options.readings.value_or(ReadingKind::rate);
    doubt_given(evidence, options, series);
  } else {
    const Verdict verdict = evidence.verdict();
    series.presumed = verdict.kinds.size() > 1;
    // Rows that are to be added up are amounts, unless something decides otherwise.
    if (series.presumed && undecided == Undecided::refuse && !options.sum_rows) {
      throw InputError(
          {series.source.place.problem(fmt::format("does not show what its readings are: {}; {}",
                                                   verdict.reason, choice_text(verdict.kinds, spelt)))});
    }
    series.readings = series.presumed ? ReadingKind::amount : verdict.kinds.front();
    tell_inferred(verdict, evidence, options, series);
  }
  if (series.readings == ReadingKind::level && names_gauge(series.source.label) && !options.factor &&
      !options.scale_to_mean) {
    throw InputError({series.source.place.problem(fmt::format(
        "is a tank's level as {}, which is no quantity; set {} to the quantity that one unit stands for",
        in_quotes(series.source.label), spelt("factor")))});
  }
}

bool names_gauge(std::string_view heading) {
  const StatedUnit::Kind unit = unit_of_heading(heading).kind;
  return unit == StatedUnit::Kind::gauge ||
         (unit == StatedUnit::Kind::none && has_cue(heading_words(heading), "pressure percent height druck"));
}

bool may_be_levels(const Timeline& timeline, std::string_view heading) {
  constexpr std::size_t too_few_for_a_shape = 20;
  const std::vector<std::string> words = heading_words(heading);
  if (names_level(heading) || has_word(words, "tank reading")) return true;
  const Likeness least = timeline.rows.size() < too_few_for_a_shape ? Likeness::possible : Likeness::likely;
  return likeness_to_level(timeline) >= least && !has_word(words, "sales sold consumption use usage demand");
}

bool is_read_at_close(std::string_view heading) {
  return has_word(heading_words(heading), "closing close eod end cumulative cum accumulated ytd");
}

bool names_level(std::string_view heading) { return has_cue(heading_words(heading), level_words); }

}  // namespace milkrun::input
