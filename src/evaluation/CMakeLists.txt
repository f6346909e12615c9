milkrun_layer(evaluation USES delivery purchasing)
