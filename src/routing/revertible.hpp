#pragma once

#include <span>
#include <vector>

namespace milkrun::routing {

/// A list whose changes can be taken back, at a cost that grows only with the items that changed.
template <class Item>
class Revertible {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(items_.size()); }
  [[nodiscard]] const Item& operator[](int index) const { return items_[index]; }
  [[nodiscard]] std::span<const Item> items() const { return items_; }
  /// As of the last commit.
  [[nodiscard]] const Item& before(int index) const { return committed_[index]; }
  [[nodiscard]] std::span<const int> changed() const { return changed_; }
  [[nodiscard]] bool is_changed(int index) const { return is_changed_[index] != 0; }

  /// This is never taken back.
  int append(const Item& item) {
    items_.push_back(item);
    committed_.push_back(item);
    is_changed_.push_back(0);
    return size() - 1;
  }

  Item& change(int index) {
    if (is_changed_[index] == 0) changed_.push_back(index);
    is_changed_[index] = 1;
    return items_[index];
  }

  void commit() { copy_changes(items_, committed_); }
  void roll_back() { copy_changes(committed_, items_); }

 private:
  void copy_changes(const std::vector<Item>& from, std::vector<Item>& to) {
    for (const int index : changed_) {
      to[index] = from[index];
      is_changed_[index] = 0;
    }
    changed_.clear();
  }

  std::vector<Item> items_;
  std::vector<Item> committed_;
  std::vector<char> is_changed_;
  std::vector<int> changed_;
};

}  // namespace milkrun::routing
