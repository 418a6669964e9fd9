"""What routes cost and what rules they break. Moves ask here, and know no rule themselves.

`plain` prices the classic problem. Under optional rules, a run of stops is summed up as a segment, and two segments
merge in constant time (`segments`, with a module for each kind of value: `time`, `load` and `access`). `pricing` turns
any segment into a cost and an excess. So a rule is written once, as a value with its merge and its price.

Two kinds of rule do not merge, and are priced from a segment's list of stops: a type's own legs, and the choices in
timing that breaks, several windows and split shifts leave (`shifts` and `labels`).
"""
