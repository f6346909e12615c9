#include "policy/flexible/cover.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace milkrun::policy {

// Bitran and Hax's method: share without limits, settle the tanks on the side that is violated more, repeat.
void share_by_cover(std::span<Share> shares, double total) {
  constexpr double open = std::numeric_limits<double>::quiet_NaN();
  for (Share& share : shares)
    share.quantity = share.rate > 0 && share.most > share.least ? open : share.least;
  while (true) {
    double left = total;
    double rate = 0;
    for (const Share& share : shares) {
      left += std::isnan(share.quantity) ? share.excess : -share.quantity;
      rate += std::isnan(share.quantity) ? share.rate : 0;
    }
    if (rate == 0) return;
    const auto wanted = [cover = left / rate](const Share& share) {
      return share.rate * cover - share.excess;
    };
    double lacking = 0;
    double spilling = 0;
    for (const Share& share : shares) {
      if (!std::isnan(share.quantity)) continue;
      lacking += std::max(share.least - wanted(share), 0.0);
      spilling += std::max(wanted(share) - share.most, 0.0);
    }
    for (Share& share : shares) {
      if (!std::isnan(share.quantity)) continue;
      const double quantity = wanted(share);
      const bool settled = lacking > spilling   ? quantity < share.least
                           : spilling > lacking ? quantity > share.most
                                                : true;
      if (settled) share.quantity = std::clamp(quantity, share.least, share.most);
    }
  }
}

}  // namespace milkrun::policy
