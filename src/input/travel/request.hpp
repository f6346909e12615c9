#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun::input {

/// What to send to a routing service for the distances and durations between all sites, in their order.
struct MatrixRequest {
  std::string service;
  std::string url;
  std::string body;  ///< JSON to post; empty for a GET.
  bool needs_key;    ///< In an Authorization header.
};

/// "osrm", "valhalla" and "openrouteservice".
std::vector<std::string> routing_services();

/// An empty `server` is the service's usual address. Throws an InputError unless sites have lat and lon.
MatrixRequest matrix_request(const Instance& instance, std::string_view service, std::string server);

}  // namespace milkrun::input
