#include "input/json/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "input/limits.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

/// Lets the builder see how far the parser has read, which the parser does not tell.
struct TrackedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** reached;

  reference operator*() const { return *at; }
  TrackedIterator& operator++() {
    *reached = at++;
    return *this;
  }
  bool operator==(const TrackedIterator& other) const { return at == other.at; }
};

std::string syntax_remedy(std::string_view reason, std::string_view before) {
  const auto says = [&](std::string_view part) { return reason.find(part) != std::string_view::npos; };
  if (says("overflow")) return "the number is too large";
  if (says("end of input")) return "the text ends early; close every bracket";
  if ((says("unexpected '}'") || says("unexpected ']'")) && trimmed(before).ends_with(',')) {
    return "remove the comma before the closing bracket";
  }
  if (says("after backslash") || says("'\\u'")) return "write a backslash as \\\\, or use / in paths";
  if (says("invalid string")) return "close the text with a straight double quote, on the same line";
  if (says("invalid literal")) {
    return "put keys and text in straight double quotes, write numbers in digits, and start comments with //";
  }
  if (says("expected string literal")) return "expected a key in double quotes (decimals take a point: 0.5)";
  if (says("expected '}'") || says("expected ']'"))
    return "a comma or a closing bracket is missing before this";
  const std::size_t start = reason.find(" - ");
  reason.remove_prefix(start == std::string_view::npos ? 0 : start + 3);
  return std::string(reason.substr(0, reason.find("; last read")));
}

}  // namespace

class JsonDocument::Builder {
 public:
  Builder(JsonDocument& document, std::string_view text)
      : document_(document), text_(text), reached_(text.data()), counted_(text.data()) {}

  void run() {
    nlohmann::json::sax_parse(TrackedIterator{text_.data(), &reached_},
                              TrackedIterator{text_.data() + text_.size(), &reached_}, this,
                              nlohmann::json::input_format_t::json, true, true);
  }

  bool null() { return add(JsonKind::null); }
  bool boolean(bool value) { return add(JsonKind::boolean, value ? 1 : 0); }
  bool number_integer(std::int64_t value) { return add(JsonKind::number, static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return add(JsonKind::number, static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*spelling*/) { return add(JsonKind::number, value); }
  bool string(const std::string& value) {
    add(JsonKind::text, static_cast<double>(document_.texts_.size()), value.size());
    document_.texts_ += value;
    return true;
  }
  bool key(const std::string& value) { return string(value); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
    const auto at = static_cast<std::size_t>(reached_ - text_.data());
    const std::string_view before = text_.substr(0, at);
    const std::size_t line_start = before.rfind('\n') + 1;
    std::size_t start = std::max(line_start, at - std::min<std::size_t>(at, 30));
    while (start < at && static_cast<unsigned char>(text_[start]) >= 0x80) ++start;
    const std::string_view near = trimmed(text_.substr(start, text_.find('\n', at) - start));
    throw InputError(
        document_.file_, fmt::format("line {}, column {}", line(), at - line_start + 1),
        fmt::format("is not valid JSON near {}; {}", in_quotes(near), syntax_remedy(error.what(), before)));
  }

 private:
  std::uint32_t line() {
    line_ += static_cast<std::uint32_t>(std::count(counted_, reached_, '\n'));
    counted_ = reached_;
    return line_;
  }

  [[noreturn]] void refuse(const std::string& message) {
    throw InputError(document_.file_, fmt::format("line {}", line()), message);
  }

  bool add(JsonKind kind, double number = 0, std::size_t size = 0) {
    if (document_.nodes_.size() == limits::json_values) {
      refuse(fmt::format("has more than the limit of {} values; leave out what is not needed",
                         limits::json_values));
    }
    document_.nodes_.push_back(Node{number, static_cast<std::uint32_t>(size), line(), kind});
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == limits::json_depth) {
      refuse(fmt::format("has nesting deeper than the limit of {} levels; check the brackets",
                         limits::json_depth));
    }
    open_.push_back(document_.nodes_.size());
    return add(kind);
  }

  bool close() {
    document_.nodes_[open_.back()].size =
        static_cast<std::uint32_t>(document_.nodes_.size() - open_.back() - 1);
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  std::string_view text_;
  const char* reached_;  ///< The last character that the parser took.
  const char* counted_;
  std::uint32_t line_ = 1;
  std::vector<std::size_t> open_;
};

JsonDocument::JsonDocument(std::string_view text, std::string file) : file_(std::move(file)) {
  if (trimmed(text).empty()) throw InputError(file_, "", "is empty; it should hold JSON");
  Builder(*this, text).run();
}

JsonValue JsonDocument::root() const { return {*this, 0}; }

std::string_view JsonValue::text() const {
  if (kind() != JsonKind::text) return {};
  return std::string_view(document_->texts_).substr(static_cast<std::size_t>(node().number), node().size);
}

JsonValue JsonValue::next() const {
  return {*document_, index_ + 1 + (kind() == JsonKind::text ? 0 : node().size)};
}

std::vector<JsonValue> JsonValue::children(std::size_t limit) const {
  std::vector<JsonValue> found;
  const std::size_t end = next().index_;
  for (JsonValue child(*document_, index_ + 1); child.index_ < end && found.size() < limit;
       child = child.next()) {
    found.push_back(child);
  }
  return found;
}

std::size_t JsonValue::child_count() const {
  std::size_t count = 0;
  const std::size_t end = next().index_;
  for (JsonValue child(*document_, index_ + 1); child.index_ < end; child = child.next()) ++count;
  return count;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  if (kind() != JsonKind::object) return {};
  const std::size_t end = next().index_;
  for (JsonValue name(*document_, index_ + 1); name.index_ < end; name = name.next().next()) {
    if (name.text() == key) return name.next();
  }
  return {};
}

std::string JsonValue::description() const {
  switch (kind()) {
    case JsonKind::null:
      return "null";
    case JsonKind::boolean:
      return number() != 0 ? "true" : "false";
    case JsonKind::number:
      return fmt::format("{}", number());
    case JsonKind::text:
      return "the text " + in_quotes(text());
    case JsonKind::list:
      return "a list";
    case JsonKind::object:
      break;
  }
  return "an object";
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace milkrun::input
