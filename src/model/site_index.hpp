#pragma once

namespace milkrun {

/// The plant or a customer. Customers count from 0 and the travel matrices put the plant before them, so a
/// plain number does not tell which of the two countings it follows.
class SiteIndex {
 public:
  static constexpr SiteIndex plant() { return SiteIndex(0); }
  static constexpr SiteIndex of_customer(int customer) { return SiteIndex(customer + 1); }

  [[nodiscard]] constexpr bool is_plant() const { return row_ == 0; }
  /// Only if it is not the plant.
  [[nodiscard]] constexpr int customer() const { return row_ - 1; }
  /// In a travel matrix, and in the calls of `Instance`.
  [[nodiscard]] constexpr int row() const { return row_; }

 private:
  constexpr explicit SiteIndex(int row) : row_(row) {}

  int row_;
};

}  // namespace milkrun
