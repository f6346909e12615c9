#include "input/instance/table_source.hpp"

namespace milkrun::input {
namespace {

std::optional<char> read_mark(const Field& field, std::string_view allowed, std::string_view wanted) {
  const std::optional<std::string> text = field.text();
  if (!text) return {};
  if (text->size() == 1 && allowed.find(text->front()) != std::string_view::npos) return text->front();
  field.reject(wanted);
  return {};
}

}  // namespace

TableOptions read_table_options(const Field& field) {
  return {field["sheet"].text().value_or(""), field["encoding"].text().value_or(""),
          read_mark(field["delimiter"], ",;\t| ", R"(",", ";", "\t", "|" or " ")"),
          read_mark(field["decimal"], ".,", R"("." or ",")")};
}

std::optional<std::filesystem::path> source_file(const Field& field, const Keys& known,
                                                 const Context& context) {
  if (field.is(JsonKind::text)) return context.file_named(field);
  if (!field.object(known)) return {};
  return context.file_named(field.require("file", "the path of the file"));
}

}  // namespace milkrun::input
