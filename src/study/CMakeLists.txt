milkrun_layer(study USES solver)
