milkrun_layer(study USES model)
