milkrun_layer(delivery USES support model)
