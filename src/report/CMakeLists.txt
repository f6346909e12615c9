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
    fit/page.html fit/fit.css fit/series.js fit/main.js
    sheets/page.html sheets/sheets.css sheets/main.js
    sweep/page.html sweep/sweep.css
    sweep/model.js sweep/curves.js sweep/points_table.js sweep/main.js)

milkrun_layer(report USES support model input policy study output OPTIMISE -O1)
milkrun_embed(milkrun_report embedded_assets report/assets.hpp assets ${assets})
