"""Plain, unchanging data that readers produce, planners transform and reports show."""
