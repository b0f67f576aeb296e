"""Stage 3: can this move be made?"""
