#pragma once

#include <span>

namespace milkrun::policy {

/// A tank's part in a quantity that several share.
struct Share {
  double rate = 0;    ///< Its mean use per period.
  double excess = 0;  ///< The stock that it has beyond its level, before its part.
  double least = 0;
  double most = 0;
  double quantity = 0;  ///< The result.
};

/// Shares out `total` so that the tanks' excesses last equally long, as far as their limits allow. Then no
/// tank calls for a trip while the others are still full.
void share_by_cover(std::span<Share> shares, double total);

}  // namespace milkrun::policy
