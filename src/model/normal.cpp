#include "model/normal.hpp"

#include <boost/math/special_functions/erf.hpp>

namespace milkrun {

double normal_quantile(double probability) {
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

}  // namespace milkrun
