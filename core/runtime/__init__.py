"""The running of work: jobs, messages, limits, compiled kernels and the machine's resources."""
