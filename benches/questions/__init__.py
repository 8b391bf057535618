"""The benchmark of every question through every interface. `run` starts it."""
