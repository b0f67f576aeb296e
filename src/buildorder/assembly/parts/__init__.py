"""Stage 1: what is each part?"""
