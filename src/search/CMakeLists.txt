milkrun_layer(search USES support model delivery purchasing evaluation routing mip)
