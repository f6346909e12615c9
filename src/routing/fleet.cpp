#include "routing/fleet.hpp"

#include <algorithm>

namespace milkrun::routing {

std::uint64_t Duty::unevenness(std::span<const int> trips) {
  const int fewest = std::ranges::min(trips);
  std::uint64_t uneven = 0;
  for (std::size_t index = 0; index < std::min<std::size_t>(trips.size(), 64 / bits); ++index)
    uneven |= std::min<std::uint64_t>(trips[index] - fewest, most_uneven) << bits * index;
  return uneven;
}

Fleet::Fleet(std::vector<int> trips, int days)
    : days_(days), spare_(std::move(trips)), full_(spare_.size() / days), over_(full_.size()) {
  for (std::size_t cell = 0; cell < spare_.size(); ++cell) {
    const Days day = Days{1} << cell % days;
    full_[cell / days] |= spare_[cell] <= 0 ? day : 0;
    over_[cell / days] |= spare_[cell] < 0 ? day : 0;
    excess_ += std::max(-spare_[cell], 0);
  }
}

Fleet Fleet::share(int index, int count) const {
  std::vector<int> trips = spare_;
  for (int turn = index; int& left : trips) {  // The odd trips go to each in turn.
    const int size = (std::abs(left) + turn++ % count) / count;
    left = left < 0 ? -size : size;
  }
  return Fleet(std::move(trips), days_);
}

void Fleet::add(const Duty& duty, int sign) {
  if (!limited() || duty.trips == 0) return;
  Days& full = full_[duty.vehicle] &= ~duty.days;
  Days& over = over_[duty.vehicle] &= ~duty.days;
  duty.for_each_day([&](int day, int trips) {
    int& spare = spare_[duty.vehicle * days_ + day];
    excess_ -= std::max(-spare, 0);
    spare += sign * trips;
    excess_ += std::max(-spare, 0);
    full |= static_cast<Days>(spare <= 0) << day;
    over |= static_cast<Days>(spare < 0) << day;
  });
}

int Fleet::excess_change(const Duty& given_back, const Duty& taken) {
  if (given_back.trips == count_of(given_back.days) && taken.trips == count_of(taken.days))
    return count_of(taken.days & busy(taken.vehicle, given_back)) - clashes(given_back);
  const int before = excess_;
  give_back(given_back);
  take(taken);
  const int after = excess_;
  give_back(taken);
  take(given_back);
  return after - before;
}

}  // namespace milkrun::routing
