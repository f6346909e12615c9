#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "input/text/date.hpp"

namespace milkrun::input {

/// The clocks of a place, by the IANA database that ICU carries.
class TimeZone {
 public:
  /// Empty for an unknown name.
  static std::optional<TimeZone> named(const std::string& name);

  /// The seconds by which its clocks are ahead of UTC at a Unix time.
  [[nodiscard]] int offset_at(std::int64_t instant) const;

 private:
  struct Rules;
  std::shared_ptr<const Rules> rules_;
};

/// Whether the clocks may go `forward`, or else back, on a day. Where the zone is not known, that is any
/// Sunday in spring or autumn.
bool clocks_may_change(const std::optional<TimeZone>& zone, Day day, bool forward);

/// What to give in place of an unknown name.
inline constexpr std::string_view time_zone_wanted = R"(an IANA name such as "Europe/Amsterdam", or "UTC")";

}  // namespace milkrun::input
