milkrun_layer(simulation USES support model)
