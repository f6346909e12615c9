#pragma once

#include <optional>
#include <string>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun::input {

struct RequestOptions {
  std::string service = "osrm";
  std::string server = {};  ///< Empty for the service's usual address.
  std::optional<int> max_sites =
      {};  ///< In one request. By default, what the service takes unless it is set up for more.
  bool dangerous_goods = false;
};

struct HttpRequest {
  std::string url;
  std::string body;  ///< JSON to post; empty for a GET.
};

/// What to send to a routing service for the distances and durations between all sites, in their order.
struct MatrixRequest {
  HttpRequest whole;
  /// Within the service's limit: the whole, or blocks of it from left to right and then from top to bottom.
  std::vector<HttpRequest> blocks;
  bool needs_key;     ///< In an Authorization header.
  int pause_seconds;  ///< Between two requests, to keep within a quota.
};

/// "osrm", "valhalla" and "openrouteservice".
std::vector<std::string> routing_services();

/// Throws an InputError unless the sites have lat and lon, and the service offers what is asked.
MatrixRequest matrix_request(const Instance& instance, RequestOptions options);

}  // namespace milkrun::input
