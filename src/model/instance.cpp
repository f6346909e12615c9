#include "milkrun/instance.hpp"

#include "model/geometry.hpp"
#include "model/validation.hpp"

namespace milkrun {

Instance::Instance(InstanceData data) {
  if (auto problems = find_problems(data); !problems.empty()) throw InputError(std::move(problems));
  data_ = std::make_shared<const InstanceData>(std::move(data));
}

double Instance::distance(int from_site, int to_site) const {
  if (from_site == to_site) return 0;
  // A null in either matrix means that there is no road.
  if (!data_->durations.empty() && data_->durations[from_site][to_site] == no_road) return no_road;
  if (!data_->distances.empty()) return data_->distances[from_site][to_site];
  return data_->detour_factor * straight_distance(*site_location(*data_, from_site),
                                                  *site_location(*data_, to_site), data_->geographic);
}

bool Instance::has_durations() const { return !data_->durations.empty() || data_->speed.has_value(); }

double Instance::duration(int from_site, int to_site) const {
  if (from_site == to_site) return 0;
  if (!data_->durations.empty()) return data_->durations[from_site][to_site];
  return data_->speed ? 60 * distance(from_site, to_site) / *data_->speed : 0;
}

}  // namespace milkrun
