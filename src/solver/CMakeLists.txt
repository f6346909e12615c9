milkrun_layer(solver USES support model delivery evaluation mip search)
