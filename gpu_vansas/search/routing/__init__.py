"""Routes and the moves on them, in numba. The black boxes are built from these parts, which are listed from the bottom.

problem     the instance, scaled to the search's units
state       a plan under search, and its journal
evaluator   what routes cost and what rules they break
vehicles    which vehicle makes each trip
moves       changes to a plan, and one step of ruin and recreate
tours       between a plan under search and a giant tour
annealing   many steps
"""
