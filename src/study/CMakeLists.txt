milkrun_layer(study USES support model solver policy)
