"""The functions of `features`, `route` and `plan --make`."""
