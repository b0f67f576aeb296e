"""Stage 4: one order that works, found by taking the product apart."""
