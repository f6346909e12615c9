#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/findings.hpp"

namespace milkrun::input {

enum class JsonKind : std::uint8_t { null, boolean, number, text, list, object };

class JsonValue;

/// Parsed JSON that remembers the line of each value and any repeated key, in 16 bytes a value.
class JsonDocument {
 public:
  /// Accepts // and /* */ comments. Throws an InputError for bad syntax or past a limit.
  JsonDocument(std::string_view text, std::string file);

  [[nodiscard]] JsonValue root() const;
  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  friend class JsonValue;
  class Builder;

  /// In the order of the text. An object holds each key, as a text, before its value.
  struct Node {
    double number;       ///< For a text, its offset in `texts_`.
    std::uint32_t size;  ///< The bytes of a text, or the nodes inside a list or object.
    std::uint32_t line : 29;
    JsonKind kind : 3;
  };

  std::string file_;
  std::deque<Node> nodes_;
  std::string texts_;
};

/// A view of one value. The document must outlive it.
class JsonValue {
 public:
  JsonValue(const JsonDocument& document, std::size_t index) : document_(&document), index_(index) {}

  [[nodiscard]] JsonKind kind() const { return node().kind; }
  [[nodiscard]] int line() const { return static_cast<int>(node().line); }
  /// Of a number, or 0 or 1 for a boolean.
  [[nodiscard]] double number() const { return node().number; }
  /// Empty unless this is a text.
  [[nodiscard]] std::string_view text() const;
  /// A list's items, or an object's keys and values in turn; at most `limit` of them.
  [[nodiscard]] std::vector<JsonValue> children(std::size_t limit) const;
  [[nodiscard]] std::size_t child_count() const;
  /// An object's value for a key.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  /// For a message: `the text "ten"`, `a list`, `12`.
  [[nodiscard]] std::string description() const;

 private:
  [[nodiscard]] const JsonDocument::Node& node() const { return document_->nodes_[index_]; }
  /// The node after this value and all inside it.
  [[nodiscard]] JsonValue next() const;

  const JsonDocument* document_;
  std::size_t index_;
};

/// Text as a JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace milkrun::input
