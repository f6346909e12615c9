milkrun_layer(evaluation USES support model delivery purchasing)
