pkg_check_modules(httplib REQUIRED IMPORTED_TARGET GLOBAL cpp-httplib)
milkrun_layer(web USES support model study input output report app LIBRARIES PkgConfig::httplib OPTIMISE -O0)

milkrun_embed(milkrun_web workbench_assets web/assets.hpp assets
              page.html workbench.css drawing.js
              api.js jsonc.js state.js controls.js jobs.js
              start.js stations.js histories.js data.js
              plans.js routes.js plan.js question.js today.js main.js)
milkrun_embed(milkrun_web example_assets web/assets.hpp ${PROJECT_SOURCE_DIR}/examples
              wind/output.csv wind/tanks.csv wind/plan.json wind/instance.json
              seasons/days.csv seasons/instance.json emmen.plan.json emmen.json)
