#include "input/travel/joined_replies.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/limits.hpp"
#include "input/table/other_formats.hpp"
#include "input/text/words.hpp"
#include "model/geometry.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

/// The length of the list or object with which a text begins, or of all the text if that never closes.
std::size_t first_value_size(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '/') return text.size();  // A file with comments was written by hand, and is one matrix.
    if (letter == '"') {
      for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
    }
    depth += letter == '{' || letter == '[' ? 1 : 0;
    if ((letter == '}' || letter == ']') && --depth == 0) return at + 1;
  }
  return text.size();
}

class Joiner {
 public:
  Joiner(const std::string& file, std::size_t sites) : file_(file), sites_(sites) {}

  void add(ServiceReply block) {
    ++count_;
    const auto [height, width] = size_of(block.file);
    if (count_ == 1 && height == sites_ && width == sites_) {
      whole_ = std::move(block);
      top_ = sites_;
      return;
    }
    if (count_ == 1)
      whole_ = {
          .file = {"", block.file.kind, {{}, block.file.distances.unit}, {{}, block.file.durations.unit}}};
    if (left_ == 0) height_ = height;
    if (count_ == 1) first_size_ = {height, width};
    if (height != height_ || top_ + height > sites_ || left_ + width > sites_) refuse_size();
    for (const Measure measure : {Measure::distance, Measure::duration})
      place(block.file[measure], whole_.file[measure]);
    place(block.sources, whole_.sources, top_, height);
    place(block.targets, whole_.targets, left_, width);
    whole_.estimated_pairs += block.estimated_pairs;
    left_ += width;
    if (left_ < sites_) return;
    left_ = 0;
    top_ += height;
  }

  ServiceReply finish() {
    if (top_ != sites_) refuse_size();
    return std::move(whole_);
  }

  /// For a message about the next reply.
  [[nodiscard]] std::string next_place() const {
    return count_ == 0 ? "" : fmt::format("reply {}", count_ + 1);
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const {
    throw InputError(file_, count_ > 1 ? fmt::format("reply {}", count_) : "", message);
  }

  [[noreturn]] void refuse_size() const {
    const std::string has =
        count_ == 1 ? fmt::format("has a matrix of {} by {}", first_size_.first, first_size_.second)
                    : fmt::format("has {} replies, whose blocks do not make up the matrix", count_);
    throw InputError(
        file_, "",
        fmt::format("{}; it needs {} by {}, for the producer and then each customer, from every request "
                    "that `milkrun matrix-request` prints",
                    has, sites_, sites_));
  }

  std::pair<std::size_t, std::size_t> size_of(const MatrixFile& file) {
    const Matrix& shape = file.distances.entries.empty() ? file.durations.entries : file.distances.entries;
    if (shape.empty() || shape.front().empty()) {
      refuse(
          "has no matrix of distances or durations from OSRM, Valhalla, openrouteservice, GraphHopper or "
          "Google; "
          "save the response to the request that `milkrun matrix-request` prints");
    }
    for (const Matrix* matrix : {&file.distances.entries, &file.durations.entries}) {
      for (const std::vector<double>& row : *matrix) {
        if (matrix->size() == shape.size() && row.size() == shape.front().size()) continue;
        refuse(fmt::format(
            "has rows of {} and of {} entries; it needs {} by {}, so save the response as it came",
            shape.front().size(), row.size(), sites_, sites_));
      }
    }
    return {shape.size(), shape.front().size()};
  }

  void place(const Measured& block, Measured& whole) const {
    if (count_ == 1 && !block.entries.empty()) whole.entries.resize(sites_);
    if (block.unit != whole.unit || block.entries.empty() != whole.entries.empty())
      refuse("has other units or measures than the first; send all requests in the same way");
    for (std::size_t row = 0; row < block.entries.size(); ++row) {
      std::vector<double>& entries = whole.entries[top_ + row];
      entries.insert(entries.end(), block.entries[row].begin(), block.entries[row].end());
    }
  }

  /// Each site is in several blocks, and must lie at the same place in all.
  void place(const std::vector<RoadPoint>& block, std::vector<RoadPoint>& whole, std::size_t first,
             std::size_t count) const {
    constexpr double same_place = 0.5;  // km
    if (block.size() != count) return;
    whole.resize(sites_);
    for (std::size_t index = 0; index < count; ++index) {
      RoadPoint& known = whole[first + index];
      const std::optional<Location>& at = block[index].at;
      if (known.at && at && straight_distance(*known.at, *at, true) > same_place)
        refuse(
            "is for other sites than its place in the file calls for; keep the replies in the order of the "
            "requests");
      if (!known.at) known = block[index];
    }
  }

  const std::string& file_;
  std::size_t sites_;
  ServiceReply whole_;
  int count_ = 0;
  std::pair<std::size_t, std::size_t> first_size_;
  std::size_t top_ = 0;
  std::size_t left_ = 0;
  std::size_t height_ = 0;  ///< Of the row of blocks that is being filled.
};

}  // namespace

ServiceReply read_joined_replies(std::string_view text, const std::string& file, Measure measure,
                                 std::size_t sites, Findings& findings) {
  Joiner joiner(file, sites);
  for (bool first = true; !trimmed(text).empty(); first = false) {
    if (!first && trimmed(text).find_first_of("{[/") != 0) {
      throw InputError(file, joiner.next_place(),
                       fmt::format("is no JSON, but {}; send the requests again", quoted_reply(text)));
    }
    if (!first && trimmed(text).starts_with('/')) break;  // A closing comment.
    const std::size_t size = first_value_size(text);
    const JsonDocument document(text.substr(0, size), file);
    text.remove_prefix(size);
    const Field root(document, findings);
    for (const Field& reply : lists_replies(root) ? root.list(limits::table_rows) : std::vector{root})
      joiner.add(read_service_reply(reply, measure));
  }
  return joiner.finish();
}

}  // namespace milkrun::input
