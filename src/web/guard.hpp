#pragma once

#include <atomic>
#include <string>

namespace httplib {
struct Request;
struct Response;
}  // namespace httplib

namespace milkrun::web {

/// Lets in only the user who has the printed address, and only the workbench's own page on that user's
/// behalf.
class Guard {
 public:
  explicit Guard(int port);

  [[nodiscard]] std::string address() const { return address_with(token_); }
  /// For a browser's command line, which other users of the computer can read. It opens the page once.
  [[nodiscard]] std::string address_for_one_use() const { return address_with(one_use_); }

  /// Looks at the head of a request alone. If it may not pass, fills in the refusal.
  bool admits(const httplib::Request& request, httplib::Response& response);

 private:
  [[nodiscard]] std::string address_with(const std::string& token) const;
  [[nodiscard]] bool is_own(const std::string& host) const;
  [[nodiscard]] bool has_cookie(const httplib::Request& request) const;

  std::string port_;
  std::string cookie_name_;  ///< Browsers share cookies between ports, so it holds the port.
  std::string token_;
  std::string one_use_;
  std::atomic<bool> used_ = false;
};

}  // namespace milkrun::web
