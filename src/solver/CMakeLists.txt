milkrun_layer(solver USES search)
