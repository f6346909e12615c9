#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "milkrun/monitor.hpp"

namespace milkrun::web {

struct Addresses {
  std::string lasting;  ///< For as long as this server runs.
  std::string for_one_use;
};

/// Serves the workbench of a folder on loopback until the monitor says to stop. Port 0 takes any that is
/// free. The folder is created if it is missing, and becomes the only one from which this process reads data.
void serve(const std::filesystem::path& folder, int port, const Monitor& monitor,
           const std::function<void(const Addresses&)>& on_ready);

}  // namespace milkrun::web
