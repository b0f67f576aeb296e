"""Stage 2: what touches and holds what?"""
