#include "web/guard.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "input/limits.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::web {
namespace {

std::string random_token() {
  std::array<unsigned char, 16> bytes{};
  if (::getentropy(bytes.data(), bytes.size()) != 0)
    throw std::system_error(errno, std::generic_category(), "no random numbers");
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

/// In a time that does not tell where they differ.
bool is_secret(std::string_view given, std::string_view secret) {
  if (given.size() != secret.size()) return false;
  unsigned difference = 0;
  for (std::size_t index = 0; index < secret.size(); ++index)
    difference |= static_cast<unsigned char>(given[index] ^ secret[index]);
  return difference == 0;
}

}  // namespace

Guard::Guard(int port)
    : port_(std::to_string(port)),
      cookie_name_("milkrun-" + port_),
      token_(random_token()),
      one_use_(random_token()) {}

bool Guard::admits(const httplib::Request& request, httplib::Response& response) {
  const auto refuse = [&](int status, const std::string& message) {
    response.status = status;
    response.set_content(message + "\n", "text/plain; charset=utf-8");
    return false;
  };
  // A name that an outsider has pointed at this computer would make their page count as ours.
  if (request.get_header_value_count("Host") != 1 || !is_own(request.get_header_value("Host")))
    return refuse(403, "This is not the workbench's address.");
  if (request.has_header("Origin") &&
      (request.get_header_value_count("Origin") != 1 ||
       request.get_header_value("Origin") != "http://" + request.get_header_value("Host")))
    return refuse(403, "Another site may not use the workbench.");

  const std::string token = request.get_param_value("token");
  const bool has_token = is_secret(token, token_) ||
                         (request.path == "/" && is_secret(token, one_use_) && !used_.exchange(true));
  // A page on another port of this computer has its requests sent with our cookie.
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  if (!has_token && !(has_cookie(request) &&
                      (site.empty() || site == "same-origin" || site == "none" ||
                       (request.path == "/" && request.get_header_value("Sec-Fetch-Dest") == "document"))))
    return refuse(403, "Open the address that `milkrun serve` printed when it last started, with its token.");
  if (has_token)
    response.set_header("Set-Cookie",
                        fmt::format("{}={}; Path=/; HttpOnly; SameSite=Strict", cookie_name_, token_));

  // A body must state its true size beforehand.
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
      request.has_header("Range"))
    return refuse(400, "Send and fetch each file whole and as it is.");
  const bool has_body = request.method != "GET" && request.method != "HEAD";
  const std::optional<std::size_t> size =
      parse_plain_number<std::size_t>(request.get_header_value("Content-Length"));
  if (has_body && !size) return refuse(411, "State the length of the request.");
  if (size > limits::file_bytes)
    return refuse(413,
                  fmt::format("The file is larger than the limit of {} MB. Leave out what is not needed.",
                              limits::file_megabytes));
  return true;
}

std::string Guard::address_with(const std::string& token) const {
  return fmt::format("http://127.0.0.1:{}/?token={}", port_, token);
}

bool Guard::is_own(const std::string& host) const {
  const std::string whole = host.find(':') == std::string::npos ? host + ":80" : host;
  return whole == "127.0.0.1:" + port_ || whole == "localhost:" + port_;
}

bool Guard::has_cookie(const httplib::Request& request) const {
  const std::string cookies = request.get_header_value("Cookie");
  return std::ranges::any_of(input::split(cookies, ";"), [&](std::string_view cookie) {
    return is_secret(cookie, cookie_name_ + "=" + token_);
  });
}

}  // namespace milkrun::web
