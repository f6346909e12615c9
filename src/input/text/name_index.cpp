#include "input/text/name_index.hpp"

#include "input/text/words.hpp"

namespace milkrun::input {

NameIndex::NameIndex(std::vector<std::string> names) : names_(std::move(names)) {
  for (int index = 0; index < std::ssize(names_); ++index) {
    if (!exact_.emplace(names_[index], index).second) continue;
    if (const auto [entry, added] = folded_.emplace(folded(names_[index]), index); !added) {
      entry->second.reset();
    }
  }
}

std::optional<int> NameIndex::find(std::string_view name) const {
  if (const auto exact = exact_.find(std::string(name)); exact != exact_.end()) return exact->second;
  const auto alike = folded_.find(folded(name));
  return alike == folded_.end() ? std::nullopt : alike->second;
}

}  // namespace milkrun::input
