"""Everything that calls OpenCascade. Only the child process imports these modules."""
