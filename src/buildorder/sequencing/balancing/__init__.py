"""Line balancing: tasks to stations in a row, so that no station's work takes longer than the cycle."""
