#include "input/table/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>

#include "input/limits.hpp"
#include "milkrun/errors.hpp"

namespace milkrun::input {

Archive::Archive(std::string bytes, std::string file)
    : bytes_(std::move(bytes)), file_(std::move(file)), zip_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (zip_) return;
  zip_source_free(source);
  refuse("it is damaged or cut short");
}

void Archive::refuse(std::string_view why) const {
  throw InputError(file_, "",
                   fmt::format("cannot be read as an xlsx workbook: {}; save it again as xlsx or CSV", why));
}

std::optional<std::string> Archive::entry_ending(std::string_view ending) const {
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    const char* name = zip_get_name(zip_.get(), static_cast<zip_uint64_t>(index), 0);
    if (name != nullptr && std::string_view(name).ends_with(ending)) return name;
  }
  return {};
}

std::optional<std::string> Archive::unpack(const std::string& name) {
  const zip_int64_t index = zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE);
  if (index < 0) return {};
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      zip_fopen_index(zip_.get(), static_cast<zip_uint64_t>(index), 0), zip_fclose);
  if (!entry) refuse("it is encrypted or damaged");
  std::string content;
  std::array<char, 65536> block{};
  while (const zip_int64_t count = zip_fread(entry.get(), block.data(), block.size())) {
    if (count < 0) refuse("it is damaged");
    unpacked_ += static_cast<std::size_t>(count);
    if (unpacked_ > limits::workbook_megabytes << 20U) {
      throw InputError(
          file_, "",
          fmt::format("unpacks to more than the limit of {} MB for a workbook; save the sheet as CSV",
                      limits::workbook_megabytes));
    }
    content.append(block.data(), static_cast<std::size_t>(count));
  }
  return content;
}

}  // namespace milkrun::input
