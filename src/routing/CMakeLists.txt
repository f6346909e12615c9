milkrun_layer(routing USES support delivery OPTIMISE -O3)
