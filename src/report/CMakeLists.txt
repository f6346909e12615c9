# A page's styles and scripts are joined in this order, so a script may use those above it as it loads.
set(assets
    shared/frame.html shared/page.css shared/chart.css shared/print.css
    shared/dom.js shared/format.js shared/paper.js shared/tooltip.js shared/chart.js shared/pager.js
    map/map.html map/map.css map/sites.js map/selection.js
    map/viewport.js map/labels.js map/streets.js map/map_drawing.js map/map.js
    plan/page.html plan/policies.html plan/months.html plan/plan.css
    plan/model.js plan/period_table.js plan/calendar.js
    plan/plant.js plan/customers.js plan/policies.js plan/months.js plan/main.js
    backtest/page.html backtest/run.html backtest/main.js
    fit/page.html fit/fit.css fit/main.js
    sheets/page.html sheets/sheets.css sheets/main.js
    sweep/page.html sweep/sweep.css
    sweep/model.js sweep/curves.js sweep/points_table.js sweep/main.js)

set(embedded "")
foreach(asset IN LISTS assets)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
  file(READ assets/${asset} text)
  string(APPEND embedded "{\"${asset}\", R\"asset(${text})asset\"},\n")
endforeach()
configure_file(assets.cpp.in assets.cpp @ONLY)

milkrun_layer(report USES support model input policy study output OPTIMISE -O1)
target_sources(milkrun_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
