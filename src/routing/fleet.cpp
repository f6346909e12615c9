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

Fleet::Fleet(std::vector<int> trips, int shifts)
    : shifts_(shifts), spare_(std::move(trips)), full_(spare_.size() / shifts), over_(full_.size()) {
  for (std::size_t cell = 0; cell < spare_.size(); ++cell) {
    const Shifts shift = Shifts{1} << cell % shifts;
    full_[cell / shifts] |= spare_[cell] <= 0 ? shift : 0;
    over_[cell / shifts] |= spare_[cell] < 0 ? shift : 0;
    excess_ += std::max(-spare_[cell], 0);
  }
}

void Fleet::add(const Duty& duty, int sign) {
  if (!limited() || duty.trips == 0) return;
  Shifts& full = full_[duty.vehicle] &= ~duty.shifts;
  Shifts& over = over_[duty.vehicle] &= ~duty.shifts;
  duty.for_each_shift([&](int shift, int trips) {
    int& spare = spare_[duty.vehicle * shifts_ + shift];
    excess_ -= std::max(-spare, 0);
    spare += sign * trips;
    excess_ += std::max(-spare, 0);
    full |= static_cast<Shifts>(spare <= 0) << shift;
    over |= static_cast<Shifts>(spare < 0) << shift;
  });
}

int Fleet::excess_change(const Duty& given_back, const Duty& taken) {
  if (given_back.trips == count_of(given_back.shifts) && taken.trips == count_of(taken.shifts))
    return count_of(taken.shifts & busy(taken.vehicle, given_back)) - clashes(given_back);
  const int before = excess_;
  give_back(given_back);
  take(taken);
  const int after = excess_;
  give_back(taken);
  take(given_back);
  return after - before;
}

}  // namespace milkrun::routing
