#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/findings.hpp"
#include "input/json/document.hpp"

namespace milkrun::input {

using Keys = std::vector<std::string>;

/// A place in a JSON file, and its value if it has one. Asking for a value of the wrong type records
/// an error and gives nothing, so a reader goes on and finds the other errors too. An absent field
/// gives nothing without an error, and null counts as absent.
class Field {
 public:
  Field(const JsonDocument& document, Findings& findings);

  explicit operator bool() const { return value_ && value_->kind() != JsonKind::null; }
  [[nodiscard]] bool is(JsonKind kind) const { return value_ && value_->kind() == kind; }
  [[nodiscard]] const std::optional<JsonValue>& value() const { return value_; }
  [[nodiscard]] Place place() const;
  [[nodiscard]] Findings& findings() const { return *findings_; }

  Field operator[](std::string_view key) const;
  /// As [], but its absence from an object is an error that ends "give <meaning>".
  [[nodiscard]] Field require(std::string_view key, std::string_view meaning) const;
  /// The field at a path such as "a[2].b". If absent, it has the line of the nearest one above it.
  [[nodiscard]] Field at(std::string_view path) const;
  /// The same field, with the id of what it describes in every message below it.
  [[nodiscard]] Field owned_by(std::string_view id) const;

  /// Whether this is an object. Keys that are repeated, or not among `known`, are errors.
  [[nodiscard]] bool object(const Keys& known) const;
  /// As `object`, but another key is an error only if it looks like a misspelling of an absent known one.
  [[nodiscard]] bool open_object(const Keys& known) const;
  [[nodiscard]] std::vector<Field> list(std::size_t limit) const;
  /// The items of a list, or else the one value.
  [[nodiscard]] std::vector<Field> one_or_list(std::size_t limit) const;

  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] std::optional<int> integer() const;
  [[nodiscard]] std::optional<bool> boolean() const;
  [[nodiscard]] std::optional<std::string> text() const;
  /// A text, or the digits of a whole number.
  [[nodiscard]] std::optional<std::string> id() const;
  /// The index of the text among `names`.
  [[nodiscard]] std::optional<int> choice(const Keys& names) const;
  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice_of(const Keys& names) const {
    const std::optional<int> index = choice(names);
    return index ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
  }
  /// The items of a list of numbers, or else the one number. With `null_means`, null is an item too.
  [[nodiscard]] std::vector<double> numbers(std::size_t limit, std::optional<double> null_means = {}) const;

  void fail(std::string message) const;
  /// Records "is <the value>; use <wanted>".
  void reject(std::string_view wanted) const;

 private:
  [[nodiscard]] bool expect(JsonKind kind, std::string_view wanted) const;
  [[nodiscard]] bool check_object(const Keys& known, bool open) const;
  [[nodiscard]] std::vector<JsonValue> items(std::size_t limit) const;
  [[nodiscard]] Field child(std::string path, std::optional<JsonValue> value) const;
  [[nodiscard]] Field item(std::size_t index, std::optional<JsonValue> value) const;

  const JsonDocument* document_;
  Findings* findings_;
  std::optional<JsonValue> value_;
  std::string path_;
  std::string owner_;
  int line_ = 1;
};

}  // namespace milkrun::input
