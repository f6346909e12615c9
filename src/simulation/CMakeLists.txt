milkrun_layer(simulation USES model)
