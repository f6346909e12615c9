// Draws the plan's page.

onSelection(drawDayFilter);
drawDayFilter();
startCalendar();
startMap();
startPlant();
startCustomers();
startPolicies();
startMonths();
