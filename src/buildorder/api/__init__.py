"""The public functions, one file a job. Each joins the stages, and loads what it needs when it is called."""
