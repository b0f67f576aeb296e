"""The results of simulations, as pages and files."""
