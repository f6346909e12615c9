#include "input/travel/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "model/geometry.hpp"

namespace milkrun::input {
namespace {

struct Service {
  std::string_view name;
  std::string_view address;
  int max_sites;
};

// The limits are OSRM's max-table-size, the 2500 pairs of Valhalla's truck and the 3500 of the public
// openrouteservice.
constexpr std::array<Service, 3> services{
    {{"osrm", "http://localhost:5000", 100},
     {"valhalla", "http://localhost:8002", 50},
     {"openrouteservice", "https://api.heigit.org/openrouteservice", 59}}};

/// The public openrouteservice answers 40 requests for a matrix in a minute.
constexpr int public_pause_seconds = 2;

using Sites = std::vector<int>;

Sites numbers_from(std::size_t first, std::size_t count) {
  Sites numbers(count);
  std::iota(numbers.begin(), numbers.end(), static_cast<int>(first));
  return numbers;
}

std::string joined(const Sites& numbers, char separator) {
  std::string text;
  for (const int number : numbers)
    text += (text.empty() ? "" : std::string{separator}) + std::to_string(number);
  return text;
}

/// `pattern` takes the longitude as {0} and the latitude as {1}.
std::string site_points(const InstanceData& data, const Sites& sites, std::string_view pattern,
                        char separator) {
  // Seven decimals are a centimetre, and a URL can take no exponent.
  const auto degrees = [](double value) {
    std::string digits = fmt::format("{:.7f}", value);
    digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
    return digits;
  };
  std::string text;
  for (const int site : sites) {
    const Location at = site_location(data, site).value_or(Location{});
    if (!text.empty()) text += separator;
    text += fmt::format(fmt::runtime(pattern), degrees(at.x), degrees(at.y));
  }
  return text;
}

HttpRequest block_request(const InstanceData& data, const RequestOptions& options, const Sites& from,
                          const Sites& to) {
  if (options.service == "valhalla") {
    constexpr std::string_view point = R"({{"lat":{1},"lon":{0}}})";
    return {options.server + "/sources_to_targets",
            fmt::format(R"({{"sources":[{}],"targets":[{}],"costing":"truck",{}"units":"kilometers"}})",
                        site_points(data, from, point, ','), site_points(data, to, point, ','),
                        options.dangerous_goods ? R"("costing_options":{"truck":{"hazmat":true}},)" : "")};
  }
  // The other two take one list of points, and which of them are sources and destinations.
  const bool square = from == to;
  Sites both = from;
  if (!square) both.insert(both.end(), to.begin(), to.end());
  const char mark = options.service == "osrm" ? ';' : ',';
  const std::string sources = joined(numbers_from(0, from.size()), mark);
  const std::string destinations = joined(numbers_from(from.size(), to.size()), mark);
  if (options.service == "osrm") {
    return {fmt::format("{}/table/v1/driving/{}?annotations=distance,duration{}", options.server,
                        site_points(data, both, "{0},{1}", ';'),
                        square ? "" : fmt::format("&sources={}&destinations={}", sources, destinations)),
            ""};
  }
  return {options.server + "/v2/matrix/driving-hgv",
          fmt::format(
              R"({{"locations":[{}],{}"metrics":["distance","duration"],"units":"km"}})",
              site_points(data, both, "[{0},{1}]", ','),
              square ? "" : fmt::format(R"("sources":[{}],"destinations":[{}],)", sources, destinations))};
}

/// Groups of nearly equal size, so that none is a single site.
std::vector<Sites> groups_of(std::size_t sites, std::size_t largest) {
  const std::size_t count = (sites + largest - 1) / largest;
  std::vector<Sites> groups(count);
  for (std::size_t group = 0; group < count; ++group)
    groups[group] = numbers_from(group * sites / count, (group + 1) * sites / count - group * sites / count);
  return groups;
}

}  // namespace

std::vector<std::string> routing_services() {
  std::vector<std::string> names(services.size());
  std::ranges::transform(services, names.begin(),
                         [](const Service& service) { return std::string(service.name); });
  return names;
}

MatrixRequest matrix_request(const Instance& instance, RequestOptions options) {
  if (!instance->geographic)
    throw InputError("the sites have x and y, but a routing service needs lat and lon; give those");
  const Service& service = *std::ranges::find(services, options.service, &Service::name);
  if (options.dangerous_goods && service.name != "valhalla") {
    throw InputError(fmt::format(
        "the matrix of {} has no option for dangerous goods; ask Valhalla, or leave it out", service.name));
  }
  while (options.server.ends_with('/')) options.server.pop_back();
  if (options.server.empty()) options.server = service.address;
  const bool keyed = service.name == "openrouteservice";
  const Sites all = numbers_from(0, instance->customers.size() + 1);
  MatrixRequest request{block_request(instance.data(), options, all, all),
                        {},
                        keyed,
                        keyed && options.server == service.address ? public_pause_seconds : 0};
  const auto limit = static_cast<std::size_t>(options.max_sites.value_or(service.max_sites));
  // Where sources and destinations share one list, the list itself stays within the limit.
  const std::vector<Sites> groups =
      groups_of(all.size(), all.size() <= limit || service.name == "valhalla" ? limit : limit / 2);
  for (const Sites& from : groups) {
    for (const Sites& to : groups)
      request.blocks.push_back(block_request(instance.data(), options, from, to));
  }
  return request;
}

}  // namespace milkrun::input
