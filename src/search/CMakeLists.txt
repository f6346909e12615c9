milkrun_layer(search USES evaluation mip)
