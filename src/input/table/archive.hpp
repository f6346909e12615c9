#pragma once

#include <memory>
#include <optional>
#include <string>

struct zip;

namespace milkrun::input {

/// A zip file in memory, which unpacks no more than the limit for a workbook, whatever its entries claim.
class Archive {
 public:
  /// Throws an InputError if the bytes are not a sound zip file.
  Archive(std::string bytes, std::string file);

  /// Empty if there is no such entry.
  std::optional<std::string> unpack(const std::string& name);
  /// The name of the first entry that ends so.
  [[nodiscard]] std::optional<std::string> entry_ending(std::string_view ending) const;
  /// Throws the InputError for a workbook that cannot be read.
  [[noreturn]] void refuse(std::string_view why) const;

 private:
  std::string bytes_;
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::size_t unpacked_ = 0;
};

}  // namespace milkrun::input
