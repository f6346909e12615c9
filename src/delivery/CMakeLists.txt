milkrun_layer(delivery USES model)
