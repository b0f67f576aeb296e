NO_FIXTURE = "a fixture to be made"
