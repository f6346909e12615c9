#include "policy/flexible/loads.hpp"

#include <algorithm>
#include <cmath>

#include "policy/flexible/tuning.hpp"

namespace milkrun::policy {
namespace {

constexpr int most_rounds = 4;  // A later one hardly ever changes a load.

/// Far above the rounding errors in a difference of two costs, so that equal costs leave the first choice.
double tie(double cost) { return 1e-11 * std::abs(cost) + 1e-13; }

}  // namespace

/// A route that uses more than its model gets through its excess sooner.
LoadChooser::Choice LoadChooser::priced(const RunState& run, double load) const {
  const RunningCosts& running = *run.running;
  return {load, run.trips_for(load) * run.trip_cost +
                    run.pace * running.excess.at(running.after[period_], (run.excess + load) / run.pace)};
}

void LoadChooser::list_choices(const RunState& run, std::vector<Choice>& choices) const {
  choices = {priced(run, run.least)};
  const auto add = [&](double load) {
    if (load > run.least && load < run.most) choices.push_back(priced(run, load));
  };
  const Axis& excess = run.running->excess;
  const int first = excess.locate((run.excess + run.least) / run.pace).cell;
  const int last = excess.locate((run.excess + run.most) / run.pace).cell;
  const int stride = (last - first) / static_cast<int>(tuning::most_part_loads) + 1;
  for (int node = first + 1; node <= last; node += stride) add(excess.nodes[node] * run.pace - run.excess);
  for (int trips = 1; trips < run.planned->trips; ++trips) add(trips * run.capacity);
  if (run.most > run.least) choices.push_back(priced(run, run.most));
  std::ranges::sort(choices, {}, &Choice::load);
}

/// As the price of a unit falls, the runs raise their loads along their hulls, the steepest gain first.
void LoadChooser::sweep_prices(MarketView& market) {
  const auto slope = [](Choice from, Choice to) { return (to.cost - from.cost) / (to.load - from.load); };
  raises_.clear();
  chosen_.clear();
  total_ = 0;
  for (int run = 0; run < std::ssize(runs_); ++run) {
    hull_.clear();
    for (const Choice& choice : choices_[run]) {
      if (!hull_.empty() && choice.load == hull_.back().load) continue;
      while (hull_.size() > 1 && slope(hull_.end()[-2], hull_.back()) >= slope(hull_.back(), choice))
        hull_.pop_back();
      hull_.push_back(choice);
    }
    for (std::size_t corner = 1; corner < hull_.size(); ++corner) {
      raises_.push_back({slope(hull_[corner - 1], hull_[corner]), run, hull_[corner]});
    }
    chosen_.push_back(hull_.front());
    total_ += hull_.front().load;
  }
  std::ranges::sort(raises_, {}, [](const Raise& raise) { return std::pair(raise.slope, raise.run); });

  hull_ = chosen_;  // From here on, where the sweep stands.
  Choice sum{total_, 0};
  double least = market.cost(total_);
  std::size_t taken = 0;
  for (std::size_t count = 1; count <= raises_.size(); ++count) {
    const Raise& raise = raises_[count - 1];
    sum.load += raise.to.load - hull_[raise.run].load;
    sum.cost += raise.to.cost - hull_[raise.run].cost;
    hull_[raise.run] = raise.to;
    if (const double cost = sum.cost + market.cost(sum.load); cost < least - tie(least)) {
      least = cost;
      total_ = sum.load;
      taken = count;
    }
  }
  for (const Raise& raise : std::span(raises_).first(taken)) chosen_[raise.run] = raise.to;
}

/// The best load of one run, given the others.
bool LoadChooser::improve(int run, MarketView& market) {
  const Choice present = chosen_[run];
  const double others = total_ - present.load;
  double least = present.cost + market.cost(total_);
  const auto consider = [&](Choice choice) {
    if (const double cost = choice.cost + market.cost(others + choice.load); cost < least - tie(least)) {
      least = cost;
      chosen_[run] = choice;
    }
  };
  for (const Choice& choice : choices_[run]) consider(choice);
  for (const double total : {market.emptying_load(), market.filling_load()}) {
    const double load = total - others;
    if (load > runs_[run].least && load < runs_[run].most) consider(priced(runs_[run], load));
  }
  total_ = others + chosen_[run].load;
  return chosen_[run].load != present.load;
}

void LoadChooser::choose(std::span<RunState> runs, int period, MarketView& market) {
  runs_ = runs;
  period_ = period;
  if (choices_.size() < runs.size()) choices_.resize(runs.size());
  for (std::size_t run = 0; run < runs.size(); ++run) list_choices(runs[run], choices_[run]);
  sweep_prices(market);
  bool changed = true;
  for (int round = 0; changed && round < most_rounds; ++round) {
    changed = false;
    for (int run = 0; run < std::ssize(runs); ++run) changed = improve(run, market) || changed;
  }
  for (std::size_t run = 0; run < runs.size(); ++run) runs[run].load = chosen_[run].load;
}

}  // namespace milkrun::policy
