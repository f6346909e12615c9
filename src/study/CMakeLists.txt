milkrun_layer(study USES policy solver)
