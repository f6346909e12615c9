#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace milkrun::input {

/// Finds a name in a list: as written, or else in another letter case if that leaves no doubt.
class NameIndex {
 public:
  explicit NameIndex(std::vector<std::string> names);

  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> exact_;
  std::unordered_map<std::string, std::optional<int>> folded_;  ///< Empty where several names fold alike.
};

/// The `id` of each item.
template <class Item>
std::vector<std::string> ids_of(const std::vector<Item>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Item& item : items) ids.push_back(item.id);
  return ids;
}

}  // namespace milkrun::input
