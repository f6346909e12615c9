milkrun_layer(app USES support model delivery evaluation mip solver policy study input output report OPTIMISE -O0)
