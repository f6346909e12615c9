#include "input/travel/request.hpp"

#include <fmt/core.h>

#include "model/geometry.hpp"

namespace milkrun::input {
namespace {

/// `pattern` takes the longitude as {0} and the latitude as {1}.
std::string site_points(const Instance& instance, std::string_view pattern, char separator) {
  std::string text;
  for (int site = 0; site <= instance.customer_count(); ++site) {
    const Location at = site_location(instance.data(), site).value_or(Location{});
    if (site > 0) text += separator;
    // Seven decimals are a centimetre, and a URL can take no exponent.
    const auto degrees = [](double value) {
      std::string digits = fmt::format("{:.7f}", value);
      digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
      return digits;
    };
    text += fmt::format(fmt::runtime(pattern), degrees(at.x), degrees(at.y));
  }
  return text;
}

}  // namespace

std::vector<std::string> routing_services() { return {"osrm", "valhalla", "openrouteservice"}; }

MatrixRequest matrix_request(const Instance& instance, std::string_view service, std::string server) {
  if (!instance->geographic)
    throw InputError("the sites have x and y, but a routing service needs lat and lon; give those");
  while (server.ends_with('/')) server.pop_back();
  const auto url = [&](std::string_view usual, std::string_view path) {
    return fmt::format("{}{}", server.empty() ? usual : server, path);
  };
  if (service == "osrm") {
    return {"osrm",
            url("http://localhost:5000", "/table/v1/driving/" + site_points(instance, "{0},{1}", ';') +
                                             "?annotations=distance,duration"),
            "", false};
  }
  if (service == "valhalla") {
    const std::string points = site_points(instance, R"({{"lat":{1},"lon":{0}}})", ',');
    return {
        "valhalla", url("http://localhost:8002", "/sources_to_targets"),
        fmt::format(R"({{"sources":[{0}],"targets":[{0}],"costing":"truck","units":"kilometers"}})", points),
        false};
  }
  return {"openrouteservice", url("https://api.openrouteservice.org", "/v2/matrix/driving-hgv"),
          fmt::format(R"({{"locations":[{}],"metrics":["distance","duration"],"units":"km"}})",
                      site_points(instance, "[{0},{1}]", ',')),
          server.empty()};
}

}  // namespace milkrun::input
