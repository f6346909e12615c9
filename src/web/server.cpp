#include "web/server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include <future>

#include "input/limits.hpp"
#include "input/text/file.hpp"
#include "milkrun/report.hpp"
#include "output/tile_server.hpp"
#include "web/guard.hpp"
#include "web/workbench.hpp"

namespace milkrun::web {
namespace {

using httplib::Request;
using httplib::Response;

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t largest_request =
    16 << 20;  // The routes or readings of the largest case take a tenth of this.

/// Given a length and a provider, the library does not compress, which on loopback would only cost time.
void send(Response& response, std::string bytes, const std::string& type) {
  if (bytes.empty()) return response.set_content("", type);
  const auto body = std::make_shared<const std::string>(std::move(bytes));
  response.set_content_provider(
      body->size(), type, [body](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        const std::string_view part = std::string_view(*body).substr(offset, length);
        return sink.write(part.data(), part.size());
      });
}

void send_json(Response& response, const Json& json) {
  send(response, json.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json");
}

void send_document(Response& response, Document document) {
  if (!document.download_as.empty()) {
    std::string name;
    for (const unsigned char letter : document.download_as) name += fmt::format("%{:02X}", letter);
    response.set_header("Content-Disposition", "attachment; filename*=UTF-8''" + name);
  }
  send(response, std::move(document.bytes), document.type);
}

Json request_json(const Request& request) {
  if (request.body.size() > largest_request) throw InputError("The request is too large.");
  return Json::parse(request.body.empty() ? "{}" : request.body,
                     [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
                       if (depth > static_cast<int>(limits::json_depth))
                         throw InputError("The request is nested too deeply.");
                       return true;
                     });
}

void send_failure(Response& response, const std::exception_ptr& thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const std::exception& failure) {
    const bool foreseen = dynamic_cast<const Error*>(&failure) != nullptr ||
                          dynamic_cast<const Json::exception*>(&failure) != nullptr;
    response.status = dynamic_cast<const Conflict*>(&failure) != nullptr ? 409 : foreseen ? 400 : 500;
    send_json(response, error_json(failure));
  }
}

void add_routes(httplib::Server& server, Workbench& workbench) {
  const std::string own_page = fmt::format(
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data: {}; base-uri 'none'; form-action "
      "'none'; frame-ancestors 'none'",
      tile_origin(ReportOptions().tiles));
  server.Get("/([a-z.]{0,20})", [own_page](const Request& request, Response& response) {
    response.set_header("Content-Security-Policy", own_page);
    send_document(response,
                  Workbench::asset(request.matches[1].length() > 0 ? request.matches[1].str() : "page.html"));
  });
  server.Get("/get/(file|result|plan)", [&](const Request& request, Response& response) {
    response.set_header("Content-Security-Policy", "frame-ancestors 'self'");  // Each page brings the rest.
    Json query = Json::object();
    for (const auto& [key, value] : request.params) query[key] = value;
    send_document(response, workbench.document(request.matches[1], query));
  });
  server.Post("/do/([a-z]{1,20})", [&](const Request& request, Response& response) {
    send_json(response, workbench.answer(request.matches[1], request_json(request)));
  });
  server.Put("/file", [&](const Request& request, Response& response) {
    // The library would take a form apart, and leave an empty body to be written.
    if (request.is_multipart_form_data()) throw InputError("Send the file itself, and not a form.");
    send_json(response, workbench.upload(request.get_param_value("name"), request.body,
                                         request.get_param_value("version")));
  });
  server.set_exception_handler([](const Request& /*request*/, Response& response,
                                  const std::exception_ptr& thrown) { send_failure(response, thrown); });
}

/// Returns the port.
int listen_on(httplib::Server& server, int port) {
  // The library's default would let another program share the port.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  server.set_keep_alive_max_count(1);  // The body of a refused request must not be read as the next request.
  server.set_keep_alive_timeout(1);
  server.set_payload_max_length(limits::file_bytes);
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "strict-origin"},
                              {"Cross-Origin-Resource-Policy", "same-origin"}});
  const int bound = port == 0                             ? server.bind_to_any_port(loopback)
                    : server.bind_to_port(loopback, port) ? port
                                                          : -1;
  if (bound < 0)
    throw InputError("", "port",
                     fmt::format("{} cannot be listened on; give another, or 0 for any that is free", port));
  return bound;
}

void enter(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error) std::filesystem::current_path(folder, error);
  if (error)
    throw InputError(folder.string(), "",
                     fmt::format("cannot be used as the folder ({}); name another", error.message()));
  input::confine_reading_to(".");
}

}  // namespace

void serve(const std::filesystem::path& folder, int port, const Monitor& monitor,
           const std::function<void(const Addresses&)>& on_ready) {
  httplib::Server server;
  Guard guard(listen_on(server, port));
  enter(folder);
  Workbench workbench({.should_stop = monitor.should_stop});
  add_routes(server, workbench);
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    return guard.admits(request, response) ? httplib::Server::HandlerResponse::Unhandled
                                           : httplib::Server::HandlerResponse::Handled;
  });
  on_ready({guard.address(), guard.address_for_one_use()});
  auto listening = std::async(std::launch::async, [&] { server.listen_after_bind(); });
  constexpr auto between_looks = std::chrono::milliseconds(50);
  for (bool stopped = false; listening.wait_for(between_looks) != std::future_status::ready;) {
    if (stopped || !monitor.should_stop() || !server.is_running()) continue;
    stopped = true;
    workbench.stop_job();
    server.stop();
  }
}

}  // namespace milkrun::web
