#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace milkrun {

/// A piece of a page. A string becomes one by being escaped, so users' text cannot turn into markup by a
/// slip.
class Html {
 public:
  Html() = default;
  Html(const std::string& text);
  Html(const char* text) : Html(std::string(text)) {}

  /// For markup that the program itself wrote.
  static Html trusted(std::string markup);
  /// JSON text, for the inside of a script element.
  static Html script_data(std::string_view json);

  [[nodiscard]] const std::string& markup() const { return markup_; }
  Html& operator+=(const Html& more);
  friend Html operator+(Html first, const Html& second) { return first += second; }

 private:
  std::string markup_;
};

using Attributes = std::vector<std::pair<std::string_view, std::string>>;

Html element(std::string_view tag, const Html& content, const Attributes& attributes = {});

/// A list of sentences. All but the first few fold away.
Html sentence_list(const std::vector<std::string>& sentences, std::size_t unfolded = 6);

/// One of the headline figures: what it is, its value with any unit, and a remark.
Html figure_card(const std::string& label, const Html& value, const std::string& unit, const Html& remark);

using Slots = std::map<std::string_view, Html>;

/// The shared assets with this ending, those of the map if they are wanted, and the folder's own.
std::string joined_assets(std::string_view folder, std::string_view ending, bool with_map = false);

/// One asset that is a piece of a page, with each {{slot}} filled.
Html fill_part(std::string_view asset, const Slots& slots);

/// The whole page of a folder of assets: its page.html, with each {{slot}} filled, and its styles and
/// scripts. A slot named "map" brings the map's. It may load pictures from `picture_origin`, and nothing else
/// from anywhere.
std::string assemble_page(std::string_view folder, const std::string& title, const Slots& slots,
                          const std::string& picture_origin = "");

}  // namespace milkrun
