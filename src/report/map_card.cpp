#include "report/map_card.hpp"

#include "output/tile_server.hpp"

namespace milkrun {
namespace {

Html map_credit(const std::string& given) {
  if (!given.empty()) return given;
  const Attributes link{
      {"href", "https://www.openstreetmap.org/copyright"}, {"target", "_blank"}, {"rel", "noopener"}};
  return Html("© ") + element("a", "OpenStreetMap", link) + " contributors";
}

}  // namespace

Html map_card(const ReportOptions& options) {
  return fill_part("map/map.html", {{"tiles", options.tiles},
                                    {"tile_origin", tile_origin(options.tiles)},
                                    {"map_credit", map_credit(options.tiles_credit)}});
}

}  // namespace milkrun
