milkrun_layer(routing USES support delivery)
