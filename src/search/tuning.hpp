#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace milkrun {

/// The values that steer the search for a cyclic plan; routing/tuning.hpp has those of the router. None
/// changes what is feasible or what a plan costs. docs/search.md describes the stages.
struct SearchTuning {
  /// Up to this many customers, loads are priced exactly. That is slow unless they are normal, but few sets
  /// exist.
  int exact_customers = 6;
  /// The last temperature, over the first. By then a chain accepts next to nothing that is dearer.
  double cooling_ratio = 0.04;

  /// How a time limit is shared.
  struct Time {
    /// The routes get this share for each customer, since from about 50 on, loads level out almost for free,
    double routing_per_customer = 0.01;
    /// within limits that leave each stage enough to finish a run.
    std::array<double, 2> routing = {0.15, 0.75};
    /// In a single period all plans have the same loads, and only the final pricing needs time.
    double routing_alone = 0.99;
    /// A later pass takes at most this many times as long as the first, since fresh starts then do better
    /// than a slower one. Yet it gets this many seconds at least.
    double longest_pass = 60;
    double shortest_pass = 1;
    /// Of the first stage, for listing all routes. The rest is kept in case the list cannot be finished.
    double listing = 0.5;
    /// Of a round, for annealing. Cbc gets the rest.
    double before_recombining = 0.85;
    /// Of what is left after the routes, at most. Later passes gain only tenths of a percent, and the bound
    /// tells how much could be gained.
    double bound = 0.8;
    /// Of what is left, for an exploring round, so that a refining one can follow.
    double exploring = 0.6;
    /// The time of this many pricings on the fine grid is kept for the finalists.
    double pricings = 3;
  } time;

  /// Work on the bound for each customer, in units of about a microsecond: a small part of the search's own
  /// or, under a time limit, so much that the time ends it first.
  double bound_work = 10'000;
  double timed_bound_work = 1'000'000;

  /// Set partitioning over every route.
  struct Listing {
    /// With fewer customers annealing is as sure, and over before Cbc has started. With more, the list is
    /// long.
    std::array<int, 2> customers = {10, 40};
    /// The relaxation is tight, so Cbc seldom needs as many.
    int nodes = 200;
    /// A second start adds this share to a route's cost, times the share of periods in which it rests.
    /// Annealing seldom crosses from many resting routes to a few daily ones that cost about the same.
    double uneven_surcharge = 0.04;
  } listing;

  /// The first stage: the routes on their own cost.
  struct Routes {
    /// Steps in all: a few for any case, and for each customer 2 n², which covers a small case, up to a limit
    /// that keeps the work linear.
    double least_steps = 200;
    double steps_per_pair = 2;
    double most_steps_per_customer = 2100;
    /// A limited fleet leaves few choices of routes, and more is won in the second stage.
    double most_steps_with_fleet = 1500;
    /// Steps between two readings of the clock, and between two reports of progress.
    int batch = 32;
    int report_steps = 4096;

    /// The share of the steps that anneals the population's founders. Crossover gets the rest, which is of
    /// less use to a pair.
    double founding = 0.5;
    double founding_a_pair = 0.8;
    /// A founder needs this many steps for each pair of customers to be of use, and the second number for
    /// each customer.
    double founder_steps_per_pair = 1.2;
    double least_founder_steps = 50;
    /// The population grows with this power of the founders that the steps afford, so that each gets better
    /// too, up to a size that still converges.
    double population_growth = 0.85;
    int largest_population = 16;
    /// The share of the members that still take grafts is this power of the share of the steps that is left.
    /// Only the best counts in the end.
    double host_fading = 2;
    /// A graft is mended in this many steps for each customer near it, from this share of the first
    /// temperature. A hotter start would undo it.
    double mending_steps = 5;
    double mending_temperature = 0.3;

    /// The first temperature is what the way to this neighbour costs, so that nearby swaps pass freely,
    std::size_t typical_neighbour = 5;
    /// but no more than this part of the tour, which guards against a remote stop or a missing road.
    double longest_way = 0.25;
    /// It is multiplied by the first number; by the second where a stop may change a route's trips, as costs
    /// then move in larger jumps; and by the third with time windows, where most near neighbours cannot
    /// follow each other.
    double temperature_per_way = 1.1;
    double with_several_trips = 1.5;
    double with_windows = 2.4;
    /// A case of up to `small_case` customers starts at this share of a leg's cost at least, and a larger one
    /// at less in proportion, since only a small one can be rebuilt from disorder.
    double temperature_per_leg_cost = 0.3;
    double small_case = 20;
    /// Of the penalty: a temperature above 0 for routes that cost nothing or break every limit.
    double least_temperature = 1e-6;

    /// With fewer routes in a region, too few stops could move.
    int routes_per_region = 8;
    /// Small enough to stay in the processor's cache. A smaller one's borders hinder the search.
    int region_customers = 350;
    /// Chains share one solution only if each gets this many customers and routes. With fewer, the better of
    /// two runs is worth more than one of twice the length.
    int lane_customers = 75;
    int lane_routes = 10;
    /// From this far into a run, a region goes on from its best routes and not from its last.
    double greedy_after = 0.9;
    /// For each customer, before the regions are drawn afresh, so that no border stays for long.
    int region_steps = 10;

    /// Recombining pays where routes are many and short: from this many customers, and below this many stops.
    int recombined_customers = 10;
    int recombined_stops = 4;
    /// What Cbc settles within its nodes.
    int partition_customers = 110;
    int partition_nodes = 100;

    /// The second round's regions cross the borders of the first.
    int partition_rounds = 2;
    /// Routes from the hottest part of a run are too poor for the pool.
    double collect_after = 0.1;
  } routes;

  /// The second stage: routes and schedules on the total cost.
  struct Joint {
    /// In the first pass their number is fixed, so that the plan does not depend on the cores. Beyond
    /// `large_case` customers, loads level out almost for free.
    int large_case = 30;
    int chains = 4;
    int chains_in_large_case = 2;
    /// Steps of a run, for each customer and period. Both count only within these limits: a tiny case needs
    /// some steps too, and in a large one the loads are soon level.
    std::int64_t steps_per_visit = 70;
    std::int64_t steps_in_large_case = 45;
    std::array<int, 2> customers = {7, 50};
    std::array<int, 2> periods = {5, 10};
    /// On top of that, so that every route of a large case is looked at.
    std::int64_t steps_per_customer = 20;
    /// Under a time limit each pair of rounds is longer by this factor, as the right length is not known.
    double growth = 1.5;
    /// Steps between two readings of the clock, and between two reports. They are slower than the first
    /// stage's.
    int batch = 16;
    int report_steps = 2048;

    /// First temperatures, over that of the first stage.
    double exploring_temperature = 1.5;
    double refining_temperature = 0.3;
    /// Beyond this many customers both fall in proportion, down to `least_scale`: the more customers, the
    /// less a short run can rebuild of what a high temperature destroys.
    double hot_customers = 25;
    double least_scale = 0.05;
    /// Up to this many, a chain can build good routes from nothing in one run.
    int rebuildable_customers = 40;
    /// Where purchasing is rugged, as with short supply, the choice of days outweighs any route. This many
    /// times the load model's error is added to the temperature, and it fades with this power of the
    /// progress.
    double temperature_per_error = 4;
    double error_fading = 4;
    /// The share of an exploring run in which only schedules change. Lone routes need longer to find their
    /// days.
    double schedules_first = 0.1;
    double schedules_first_alone = 0.2;
    /// In a small case of this many periods or more, each split of the best plan's routes then gets so many
    /// steps to find its days. It pays only once several routes have moved theirs, which no one step does.
    int split_periods = 8;
    std::int64_t split_steps = 400;

    /// That a step changes routes. Schedules have far fewer options, and change in every step.
    double route_chance = 0.7;
    /// Small ruins, since each changed route needs a new schedule, and a large change seldom keeps the loads
    /// even.
    std::array<double, 2> ruin_size = {1.5, 7};
    /// That a step *diversifies*: it ignores the load model and all that was seen so far, in case both
    /// mislead.
    double diversifying_chance = 0.04;
    /// Fewer than this many other routes choose anew beside the changed ones; up to the second if none
    /// changed.
    int others_after_routes = 2;
    int others_alone = 3;
    /// That a step on schedules alone opens with a random one. Each route's best answer to the rest is no
    /// change.
    double random_schedule_chance = 0.6;
    /// That a choice overlooks options, and the chance of each being overlooked then.
    double blink_chance = 0.5;
    double blink = 0.5;
    /// That other routes then answer the change, and the same in a diversifying step, where they would mostly
    /// undo it.
    double reschedule_chance = 0.7;
    double diversifying_reschedule_chance = 0.2;
    /// Answers in one step, and draws to find a route that has a choice. Both keep a step's work constant.
    int most_rescheduled = 16;
    int route_draws = 12;
  } joint;

  /// The stand-in for purchasing that proposes and screens changes.
  struct LoadModelling {
    /// The loads move during a run, and the model is good only near where it was fitted.
    double fits_per_run = 3;
    /// Of a delivery or of the supply's deviation: how far a fit moves a period's load.
    double reach = 0.25;
    /// Levelling the loads may raise a route's cost by this share of a trip's, in a pass for every so many
    /// routes.
    double levelling_allowance = 0.1;
    std::size_t routes_per_pass = 8;
    /// Its error is measured on this many random changes, of this many routes, each up to this much dearer:
    /// changes like those of a step, and enough of them for a mean.
    int trials = 12;
    int trial_routes = 2;
    double trial_allowance = 0.2;
    /// A change is screened out only if it fails by this many typical errors, plus this share of what the
    /// model predicts, since a large prediction is less sure.
    double margin = 2;
    double relative_margin = 0.2;
    /// The weight of the latest error in the typical one: a memory of about fifty changes.
    double error_weight = 0.02;
    /// Cross terms grow with the square of the periods, and near a level load they are 0.
    std::size_t cross_term_periods = 10;
    /// Of a period's curve, from no load to twice the average: close enough for straight lines between them.
    int curve_points = 28;
  } load_model;

  /// The schedules that a route chooses from are all listed if the cycle is this short or they are this few.
  /// Beyond about a thousand, listing them takes longer than trying the neighbours of one.
  int listed_periods = 10;
  double listed_schedules = 512;

  /// The last stage.
  struct Finalists {
    /// Seldom do more plans lie within the error of the best.
    std::size_t kept = 8;
    /// Of the total: how far the coarse grid may err in ranking two plans.
    double ranking_error = 0.003;
    /// Above this many customers, or with seasons, a pricing is slow and the best plans hardly differ, so
    /// only the second number are priced.
    int large_case = 30;
    int in_large_case = 2;
  } finalists;
};

inline constexpr SearchTuning search_tuning;
inline constexpr SearchTuning::Routes route_tuning = search_tuning.routes;

}  // namespace milkrun
