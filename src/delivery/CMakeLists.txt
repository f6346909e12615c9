milkrun_layer(delivery USES support model OPTIMISE -O3)
