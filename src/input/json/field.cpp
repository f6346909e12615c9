#include "input/json/field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t most_keys = 1000;

std::string alternatives(const Keys& names) {
  Keys shown;
  for (const std::string& name : names) shown.push_back(in_quotes(name));
  return listed(shown, "or");
}

}  // namespace

Field::Field(const JsonDocument& document, Findings& findings)
    : document_(&document), findings_(&findings), value_(document.root()), line_(document.root().line()) {}

Place Field::place() const {
  // Text that came from no file was made by a program, and its lines mean nothing to the user.
  std::string detail = document_->file().empty() ? "" : fmt::format("line {}", line_);
  if (!owner_.empty()) detail += (detail.empty() ? "" : ", ") + owner_;
  return {document_->file(), path_, detail};
}

Field Field::child(std::string path, std::optional<JsonValue> value) const {
  Field field = *this;
  field.path_ = std::move(path);
  field.value_ = value;
  if (value) field.line_ = value->line();
  return field;
}

Field Field::item(std::size_t index, std::optional<JsonValue> value) const {
  return child(fmt::format("{}[{}]", path_, index), value);
}

Field Field::operator[](std::string_view key) const {
  return child(fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key),
               value_ ? value_->find(key) : std::nullopt);
}

Field Field::require(std::string_view key, std::string_view meaning) const {
  Field field = (*this)[key];
  if (!field && is(JsonKind::object)) {
    findings_->follow_up(field.place(),
                         fmt::format("is {}; give {}", field.value_ ? "null" : "missing", meaning));
    findings_->settle(field.place());
  }
  return field;
}

Field Field::at(std::string_view path) const {
  Field field = *this;
  for (const std::string_view step : split(path, ".[")) {
    if (!step.ends_with(']')) {
      field = field[step];
      continue;
    }
    std::size_t index = 0;
    std::from_chars(step.data(), step.data() + step.size(), index);
    const auto values =
        field.is(JsonKind::list) ? field.value_->children(index + 1) : std::vector<JsonValue>();
    field = field.item(index, index < values.size() ? std::optional(values[index]) : std::nullopt);
  }
  return field;
}

Field Field::owned_by(std::string_view id) const {
  Field field = *this;
  field.owner_ = id.empty() ? "" : in_quotes(id);
  return field;
}

void Field::fail(std::string message) const { findings_->error(place(), std::move(message)); }

void Field::reject(std::string_view wanted) const {
  fail(fmt::format("is {}; use {}", value_ ? value_->description() : "missing", wanted));
}

bool Field::expect(JsonKind kind, std::string_view wanted) const {
  // In a list, null cannot stand for "left out".
  if (!is(kind) && (*this || (value_ && (path_.empty() || path_.ends_with(']'))))) reject(wanted);
  return is(kind);
}

bool Field::object(const Keys& known) const { return check_object(known, false); }

bool Field::open_object(const Keys& known) const { return check_object(known, true); }

bool Field::check_object(const Keys& known, bool open) const {
  if (!is(JsonKind::object))
    return expect(JsonKind::object, "an object in { } with the keys " + some_of(known));
  const std::vector<JsonValue> members = value_->children(2 * most_keys + 1);
  if (members.size() > 2 * most_keys) {
    fail(fmt::format("has more than the limit of {} keys; remove those that are not needed", most_keys));
    return false;
  }
  std::set<std::string_view> seen;
  for (std::size_t index = 0; index < members.size(); index += 2) {
    const std::string_view key = members[index].text();
    const bool repeated = !seen.insert(key).second;
    if (!repeated && std::ranges::find(known, key) != known.end()) continue;
    const std::string shown = in_quotes(key);
    const Field member = child((*this)[shown.substr(1, shown.size() - 2)].path_, members[index]);
    const auto match = nearest_match(key, known);
    if (repeated) {
      member.fail("is a duplicate key; keep one of the two");
    } else if (match && !(open && (*this)[*match])) {
      member.fail(fmt::format("is an unknown key; did you mean \"{}\"?", *match));
      if (!(*this)[*match]) findings_->settle((*this)[*match].place());
    } else if (!open) {
      member.fail(fmt::format("is an unknown key; the keys here are {}", listed(known)));
    }
  }
  return true;
}

std::vector<JsonValue> Field::items(std::size_t limit) const {
  if (!expect(JsonKind::list, "a list in [ ]")) return {};
  std::vector<JsonValue> values = value_->children(limit + 1);
  if (values.size() <= limit) return values;
  fail(fmt::format("has {} entries; the limit is {}", value_->child_count(), limit));
  return {};
}

std::vector<Field> Field::list(std::size_t limit) const {
  std::vector<Field> fields;
  for (const JsonValue& value : items(limit)) fields.push_back(item(fields.size(), value));
  return fields;
}

std::vector<Field> Field::one_or_list(std::size_t limit) const {
  return *this && !is(JsonKind::list) ? std::vector{*this} : list(limit);
}

std::optional<double> Field::number() const {
  if (!expect(JsonKind::number, is(JsonKind::text) ? "a number, without quotes" : "a number")) return {};
  return value_->number();
}

std::optional<int> Field::integer() const {
  if (!expect(JsonKind::number, is(JsonKind::text) ? "a whole number, without quotes" : "a whole number"))
    return {};
  const double value = value_->number();
  if (value == std::floor(value) && std::abs(value) <= 1e9) return static_cast<int>(value);
  reject(std::abs(value) <= 1e9 ? "a whole number" : "a whole number within the limit of 1000000000");
  return {};
}

std::optional<bool> Field::boolean() const {
  if (!expect(JsonKind::boolean, "true or false")) return {};
  return value_->number() != 0;
}

std::optional<std::string> Field::text() const {
  if (!expect(JsonKind::text, "text in double quotes")) return {};
  return std::string(value_->text());
}

std::optional<std::string> Field::id() const {
  if (is(JsonKind::number) && value_->number() == std::floor(value_->number()) &&
      std::abs(value_->number()) < 1e15) {
    return fmt::format("{:.0f}", value_->number());
  }
  return text();
}

std::optional<int> Field::choice(const Keys& names) const {
  if (!*this) return {};
  const std::string word = folded(value_->text());
  for (int index = 0; index < std::ssize(names); ++index) {
    if (is(JsonKind::text) && folded(names[index]) == word) return index;
  }
  fail(fmt::format("is {}{}; use {}", value_->description(),
                   word.size() > 2 ? findings_->suggestion(word, names) : "", alternatives(names)));
  return {};
}

std::vector<double> Field::numbers(std::size_t limit, std::optional<double> null_means) const {
  if (*this && !is(JsonKind::list)) return {number().value_or(0)};
  const std::vector<JsonValue> values = items(limit);
  std::vector<double> found;
  found.reserve(values.size());
  for (const JsonValue& value : values) {
    if (value.kind() == JsonKind::number) {
      found.push_back(value.number());
    } else if (value.kind() == JsonKind::null && null_means) {
      found.push_back(*null_means);
    } else {
      found.push_back(item(found.size(), value).number().value_or(0));
    }
  }
  return found;
}

}  // namespace milkrun::input
