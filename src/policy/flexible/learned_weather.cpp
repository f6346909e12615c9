// Learns from the supply's record what a morning says about the days to come.
//
// Outputs and forecasts become normal scores of their ranks, in which errors are about the same size on calm
// and windy days. The outlook has three coordinates:
// - *tomorrow*: the score to expect, by regression on today's, the spell and the forecasts;
// - *later*: what forecasts of the days after add to that;
// - the *spell*: the mean score of the last weeks, which carries the season.
// The chain moves by a second regression plus each recorded day's residual, so a forecast or a spell counts
// only as far as it has proved right.
#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "model/calendar.hpp"
#include "model/normal.hpp"
#include "model/supply_record.hpp"
#include "policy/flexible/axis.hpp"
#include "policy/flexible/weather.hpp"

namespace milkrun::policy {
namespace {

using Eigen::MatrixXd;
using Eigen::RowVector3d;
using Eigen::VectorXd;

enum Coordinate { tomorrow, later, spell };

constexpr int supply_bands = 8;  // Of equal chance. The next outlook depends on the supply through its band.
// In days' worth of evidence: keeps a regression defined when its inputs are constant or repeat each other.
constexpr double ridge = 1;
// A spell of fewer known days counts for less, as if the others had been average.
constexpr double days_for_a_spell = 10;
// What a morning knows before its forecasts: today's score and the spell.
constexpr int known_without_forecasts = 2;

MatrixXd regress(const MatrixXd& known, const MatrixXd& wanted) {
  const MatrixXd gram = known.transpose().lazyProduct(known);
  return (gram + ridge * MatrixXd::Identity(gram.rows(), gram.cols()))
      .llt()
      .solve(MatrixXd(known.transpose().lazyProduct(wanted)));
}

double deviation(const VectorXd& values) {
  return std::max(std::sqrt(values.squaredNorm() / static_cast<double>(values.size())), 1e-6);
}

double spell_of(double score_sum, int days) { return score_sum / std::max<double>(days, days_for_a_spell); }

class LearnedWeather final : public Weather {
 public:
  LearnedWeather(const Instance& instance, bool without_seasons)
      : data_(instance.data()),
        record_(data_.producer.supply.record),
        leads_(forecast_days(data_.producer.supply)),
        mornings_(usable_mornings(record_)) {
    // In deviations. Few days lie beyond the outer nodes.
    nodes_[tomorrow] = {-2, -1, 0, 1, 2};
    nodes_[later] = leads_ > 1 ? std::vector{-1.5, 0.0, 1.5} : std::vector{0.0};
    nodes_[spell] = leads_ > 1 ? std::vector{-1.5, 0.0, 1.5} : std::vector{-1.6, -0.8, 0.0, 0.8, 1.6};
    // Little of a spell is left then, and the tables have a whole year to cover.
    if (without_seasons) nodes_[spell] = leads_ > 1 ? std::vector{0.0} : std::vector{-1.2, 1.2};
    outlooks = static_cast<int>(nodes_[tomorrow].size() * nodes_[later].size() * nodes_[spell].size());
    for (int period = 0; period < data_.periods; ++period) {
      outputs_.push_back(supply_outcomes(data_.producer.supply, period));
    }
    rank_record();
    learn_outlook();
    learn_chain();
    set_kinds();
  }

  [[nodiscard]] double score(int period, double supply) const override {
    return normal_quantile(rank_in(outputs_[period], supply));
  }

  /// A missing forecast ends the list: the regression for fewer days takes over.
  void blend(const simulation::Morning& morning, std::span<const double> scores,
             std::vector<Weight>& weights) const override {
    int leads = 0;
    while (leads < std::min<int>(leads_, std::ssize(morning.forecasts)) &&
           !std::isnan(morning.forecasts[leads]))
      ++leads;
    double sum = 0;
    int days = 0;
    for (const double earlier : scores) {
      sum += std::isnan(earlier) ? 0 : earlier;
      days += std::isnan(earlier) ? 0 : 1;
    }
    const MatrixXd& fit = outlook_fits_[leads];
    const double today = score(morning.period, morning.supply);
    RowVector3d outlook = today * fit.row(0) + spell_of(sum + today, days + 1) * fit.row(1);
    for (int lead = 1; lead <= leads; ++lead) {
      const Weekday day = weekday_of(data_, (morning.period + lead) % data_.periods);
      outlook += recorded_score(day, lead, morning.forecasts[lead - 1]) *
                 fit.row(known_without_forecasts + lead - 1);
    }
    spread(outlook, weights);
  }

 private:
  /// Where supply differs by weekday, so do the ranks.
  void rank_record() {
    const bool by_weekday =
        follows_weekdays(data_) &&
        std::ranges::any_of(outputs_, [&](const auto& outputs) { return outputs != outputs_.front(); });
    sorted_.assign(by_weekday ? 7 : 1, Matrix(leads_ + 1));
    for (const RecordedDay& day : record_) {
      Matrix& group = sorted_[static_cast<std::size_t>(weekday_of(day.date)) % sorted_.size()];
      group[0].push_back(day.output);
      for (int lead = 1; lead <= leads_; ++lead) group[lead].push_back(day.forecasts[lead - 1]);
    }
    for (Matrix& group : sorted_) {
      for (std::vector<double>& values : group) std::ranges::sort(values);
    }
    for (const RecordedDay& day : record_)
      scores_.push_back(recorded_score(weekday_of(day.date), 0, day.output));
  }

  /// Lead 0 is the output itself.
  [[nodiscard]] double recorded_score(Weekday day, int lead, double value) const {
    return normal_quantile(rank_in(sorted_[static_cast<std::size_t>(day) % sorted_.size()][lead], value));
  }

  [[nodiscard]] double recorded_spell(int today) const {
    double sum = 0;
    int day = today;
    for (; day >= 0 && (record_[today].date - record_[day].date).count() <= remembered_supplies; --day)
      sum += scores_[day];
    return spell_of(sum, today - day);
  }

  /// Shares an outlook among the nodes around it.
  void spread(const RowVector3d& outlook, std::vector<Weight>& weights) const {
    weights = {{0, 1}};
    for (const Coordinate coordinate : {tomorrow, later, spell}) {
      const std::vector<double>& nodes = nodes_[coordinate];
      const Axis::Place place =
          nodes.size() > 1 ? Axis::locate_among(nodes, outlook[coordinate]) : Axis::Place{};
      for (std::size_t index = 0, count = weights.size(); index < count; ++index) {
        const Weight whole{weights[index].outlook * static_cast<int>(nodes.size()) + place.cell,
                           weights[index].share};
        weights[index] = {whole.outlook, whole.share * (1 - place.share)};
        if (place.share > 0) weights.push_back({whole.outlook + 1, whole.share * place.share});
      }
    }
  }

  [[nodiscard]] RowVector3d outlook_at(int node) const {
    RowVector3d outlook;
    for (const Coordinate coordinate : {spell, later, tomorrow}) {
      outlook[coordinate] = nodes_[coordinate][node % nodes_[coordinate].size()];
      node /= static_cast<int>(nodes_[coordinate].size());
    }
    return outlook;
  }

  void learn_outlook() {
    const auto count = std::ssize(mornings_);
    MatrixXd known(count, known_without_forecasts + leads_);
    MatrixXd coming = MatrixXd::Zero(count, 3);
    for (int row = 0; row < count; ++row) {
      const int today = mornings_[row];
      known(row, 0) = scores_[today];
      known(row, 1) = recorded_spell(today);
      coming(row, tomorrow) = scores_[today + 1];
      for (int lead = 1; lead <= leads_; ++lead) {
        const RecordedDay& day = record_[today + lead];
        known(row, known_without_forecasts + lead - 1) =
            recorded_score(weekday_of(day.date), lead, day.forecasts[lead - 1]);
        if (lead > 1) coming(row, later) += scores_[today + lead];
      }
    }
    MatrixXd fit = regress(known, coming);
    fit(1, spell) = 1;
    const auto standardise = [&](Coordinate coordinate) {
      fit.col(coordinate) /= deviation(known.lazyProduct(fit.col(coordinate)));
    };
    standardise(tomorrow);
    standardise(spell);
    MatrixXd others(fit.rows(), 2);
    others << fit.col(tomorrow), fit.col(spell);
    fit.col(later) -=
        others.lazyProduct(regress(known.lazyProduct(others), known.lazyProduct(fit.col(later))));
    standardise(later);
    recorded_outlooks_ = known.lazyProduct(fit);
    for (int leads = 0; leads < leads_; ++leads) {
      outlook_fits_.push_back(regress(known.leftCols(known_without_forecasts + leads), recorded_outlooks_));
    }
    outlook_fits_.push_back(fit);
  }

  /// By how much a spell fades in a day. Spells that overlap share their days, so it compares ones that do
  /// not.
  [[nodiscard]] double spell_fading() const {
    constexpr int apart = remembered_supplies + 1;
    double product = 0;
    double square = ridge;
    for (int day = 0; day + apart < std::ssize(record_); ++day) {
      if ((record_[day + apart].date - record_[day].date).count() != apart) continue;
      product += recorded_spell(day) * recorded_spell(day + apart);
      square += std::pow(recorded_spell(day), 2);
    }
    return std::pow(std::clamp(product / square, 0.01, 0.99), 1.0 / apart);
  }

  /// The spell only fades. Its daily steps are far smaller than its nodes, which would blur it within days.
  void learn_chain() {
    const std::vector<int> steps = usable_steps(mornings_);
    const auto count = std::ssize(steps);
    MatrixXd present(count, 3);
    MatrixXd next(count, 3);  // Tomorrow's score, and the first two coordinates of its outlook.
    for (int row = 0; row < count; ++row) {
      present.row(row) = recorded_outlooks_.row(steps[row]);
      next.row(row) << scores_[mornings_[steps[row]] + 1], recorded_outlooks_.row(steps[row] + 1).head<2>();
    }
    const MatrixXd fit = regress(present, next);
    const MatrixXd residuals = next - present.lazyProduct(fit);
    const double fading = spell_fading();

    for (int index = 0; index < supply_bands * outlooks; ++index) {
      outcomes.push_back({index / outlooks, index % outlooks, std::vector<double>(outlooks)});
    }
    std::vector<Weight> weights;
    for (int from = 0; from < outlooks; ++from) {
      const RowVector3d outlook = outlook_at(from);
      const RowVector3d expected = outlook.lazyProduct(fit);
      for (int row = 0; row < count; ++row) {
        const RowVector3d reached = expected + residuals.row(row);
        const int band = std::min(static_cast<int>(normal_cdf(reached[0]) * supply_bands), supply_bands - 1);
        spread({reached[1], reached[2], fading * outlook[spell]}, weights);
        for (const auto& [to, share] : weights) {
          outcomes[band * outlooks + to].chances[from] += share / static_cast<double>(count);
        }
      }
    }
    std::erase_if(outcomes, [](const Outcome& outcome) { return std::ranges::max(outcome.chances) == 0; });
  }

  /// The share of each band that the chain expects, over the recorded mornings.
  [[nodiscard]] std::vector<double> band_shares() const {
    std::vector<double> shares(outlooks);
    std::vector<Weight> weights;
    for (int row = 0; row < recorded_outlooks_.rows(); ++row) {
      spread(recorded_outlooks_.row(row), weights);
      for (const auto& [outlook, share] : weights)
        shares[outlook] += share / static_cast<double>(mornings_.size());
    }
    std::vector<double> bands(supply_bands);
    for (const Outcome& outcome : outcomes) {
      bands[outcome.kind] += std::inner_product(shares.begin(), shares.end(), outcome.chances.begin(), 0.0);
    }
    return bands;
  }

  /// The chain's bands are only about equally likely, so they are scaled to keep the model's mean, on which
  /// the worth of stock depends most.
  void set_kinds() {
    const std::vector<double> shares = band_shares();
    kinds.assign(supply_bands, PerPeriod<Distribution>(std::vector<Distribution>(data_.periods)));
    for (int period = 0; period < data_.periods; ++period) {
      const std::vector<double>& outputs = outputs_[period];
      const auto band_of = [&](int band) {
        return std::vector<double>(outputs.begin() + std::ssize(outputs) * band / supply_bands,
                                   outputs.begin() + std::ssize(outputs) * (band + 1) / supply_bands);
      };
      double mean = 0;
      for (int band = 0; band < supply_bands; ++band)
        mean += shares[band] * Distribution::empirical(band_of(band)).mean;
      const double factor = mean > 0 ? Distribution::empirical(outputs).mean / mean : 1;
      for (int band = 0; band < supply_bands; ++band) {
        std::vector<double> values = band_of(band);
        for (double& value : values) value *= factor;
        kinds[band].values[period] = Distribution::empirical(std::move(values));
      }
    }
  }

  const InstanceData& data_;
  const std::vector<RecordedDay>& record_;
  int leads_;
  std::vector<int> mornings_;                 ///< The days of the record that can be learned from,
  MatrixXd recorded_outlooks_;                ///< and the outlook on each.
  std::array<std::vector<double>, 3> nodes_;  ///< By coordinate.
  Matrix outputs_;                            ///< The model's, by period and ascending.
  std::vector<Matrix> sorted_;                ///< [weekday, if it matters][lead]: the record's values.
  std::vector<double> scores_;                ///< Of the record's outputs.
  std::vector<MatrixXd> outlook_fits_;        ///< By the number of forecasts that are known.
};

}  // namespace

std::unique_ptr<Weather> weather_of_record(const Instance& instance, bool without_seasons) {
  return std::make_unique<LearnedWeather>(instance, without_seasons);
}

}  // namespace milkrun::policy
