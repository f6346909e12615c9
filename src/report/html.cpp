#include "report/html.hpp"

#include "report/assets.hpp"

namespace milkrun {
namespace {

/// In one pass, so that braces in what is filled in are never taken for a slot.
Html fill_slots(std::string_view pattern, const Slots& slots) {
  std::string page;
  for (auto open = pattern.find("{{"); open != std::string_view::npos; open = pattern.find("{{")) {
    const auto close = pattern.find("}}", open);
    page += pattern.substr(0, open);
    page += slots.at(pattern.substr(open + 2, close - open - 2)).markup();
    pattern.remove_prefix(close + 2);
  }
  return Html::trusted(page.append(pattern));
}

}  // namespace

Html::Html(const std::string& text) {
  for (const char letter : text) {
    if (std::string_view("&<>\"").find(letter) == std::string_view::npos) {
      markup_ += letter;
    } else {
      markup_ += "&#" + std::to_string(letter) + ';';
    }
  }
}

Html Html::trusted(std::string markup) {
  Html html;
  html.markup_ = std::move(markup);
  return html;
}

Html Html::script_data(std::string_view json) {
  // Without "<" there is no "</script>" and no "<!--". In JSON it can only stand inside a string.
  Html html;
  for (const char letter : json) {
    if (letter == '<') {
      html.markup_ += "\\u003c";
    } else {
      html.markup_ += letter;
    }
  }
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html element(std::string_view tag, const Html& content, const Attributes& attributes) {
  std::string markup = "<" + std::string(tag);
  for (const auto& [name, value] : attributes) {
    markup += " " + std::string(name) + "=\"" + Html(value).markup() + '"';
  }
  return Html::trusted(markup + ">" + content.markup() + "</" + std::string(tag) + ">");
}

Html sentence_list(const std::vector<std::string>& sentences, std::size_t unfolded) {
  Html first;
  Html rest;
  for (std::size_t index = 0; index < sentences.size(); ++index) {
    (index < unfolded ? first : rest) += element("li", sentences[index]);
  }
  Html list = element("ul", first, {{"class", "plain"}});
  if (sentences.size() <= unfolded) return list;

  // Printing unfolds a list, unless it would take pages.
  constexpr std::size_t printable = 60;
  const Html summary = element("summary", std::to_string(sentences.size() - unfolded) + " more");
  return list + element("details", summary + element("ul", rest, {{"class", "plain"}}),
                        {{"class", sentences.size() > printable ? "long" : ""}});
}

Html figure_card(const std::string& label, const Html& value, const std::string& unit, const Html& remark) {
  const Html amount = unit.empty() ? value : value + " " + element("small", unit);
  return element("div", element("dt", label) + element("dd", amount) + element("dd", remark),
                 {{"class", "card"}});
}

std::string joined_assets(std::string_view folder, std::string_view ending, bool with_map) {
  std::string text;
  for (const Asset& asset : embedded_assets()) {
    const bool wanted = asset.name.starts_with("shared/") || asset.name.starts_with(folder) ||
                        (with_map && asset.name.starts_with("map/"));
    if (wanted && asset.name.ends_with(ending)) text += asset.text;
  }
  return text;
}

Html fill_part(std::string_view asset, const Slots& slots) {
  const std::size_t slash = asset.find('/');
  return fill_slots(joined_assets(asset.substr(0, slash), asset.substr(slash)), slots);
}

std::string assemble_page(std::string_view folder, const std::string& title, const Slots& slots,
                          const std::string& picture_origin) {
  return fill_slots(joined_assets(folder, "/frame.html"),
                    {{"title", title},
                     {"picture_origin", picture_origin},
                     {"styles", Html::trusted(joined_assets(folder, ".css", slots.contains("map")))},
                     {"scripts", Html::trusted(joined_assets(folder, ".js", slots.contains("map")))},
                     {"body", fill_slots(joined_assets(folder, "/page.html"), slots)}})
      .markup();
}

}  // namespace milkrun
