#include "app/case.hpp"

namespace milkrun::app {

Case case_of(input::Reading reading, Listener& listener) {
  listener.warn(reading.findings.warnings());
  reading.findings.throw_errors();
  for (const Problem& conversion : reading.conversions) listener.note(conversion.text());
  // A case may outlive the folder that was current when it was read.
  for (input::SiteFit& fitted : reading.fits) fitted.file = std::filesystem::absolute(fitted.file);
  return {reading.instance.value(),  std::move(reading.fits),     std::move(reading.conversions),
          reading.findings.notes(),  reading.findings.warnings(), std::move(reading.files),
          reading.correlation_fitted};
}

}  // namespace milkrun::app
