milkrun_layer(horizon USES support model delivery routing OPTIMISE -O3)
